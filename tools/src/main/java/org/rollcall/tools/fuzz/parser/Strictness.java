package org.rollcall.tools.fuzz.parser;

/** The frames whose fields are compared. A crash or a hang counts on any frame. */
public enum Strictness {
    /** The lawful ones, and the verdict on each FCS that is bad. */
    LAWFUL,
    /** Also those with a flaw, unless the parser rejects them. */
    ALL,
    /** The parser may print anything. */
    NONE
}
