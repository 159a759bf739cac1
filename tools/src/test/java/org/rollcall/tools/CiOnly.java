package org.rollcall.tools;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Marks a test that is too slow for a plain {@code mvn verify}, which shows it as skipped. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfEnvironmentVariable(named = "ROLLCALL_ALL_TESTS", matches = ".*")
public @interface CiOnly {}
