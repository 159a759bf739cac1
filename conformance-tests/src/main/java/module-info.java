import org.jspecify.annotations.NullMarked;

/** What every protocol must keep to. */
@NullMarked
module org.rollcall.conformance {
    requires static org.jspecify;
    requires org.rollcall.sim;
}
