import org.jspecify.annotations.NullMarked;

/** The contract between a MAC and a radio. */
@NullMarked
module org.rollcall.hal {
    requires static org.jspecify;

    exports org.rollcall.hal;
}
