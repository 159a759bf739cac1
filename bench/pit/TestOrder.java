package org.rollcall.pit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import org.pitest.classpath.CodeSource;
import org.pitest.coverage.CoverageDatabase;
import org.pitest.coverage.TestInfo;
import org.pitest.mutationtest.build.DefaultTestPrioritiser;
import org.pitest.mutationtest.build.TestPrioritiser;
import org.pitest.mutationtest.build.TestPrioritiserFactory;

/** Which tests are tried on a mutant. The recorded runs go last, so a mutant that they kill got past all the others. */
public final class TestOrder implements TestPrioritiserFactory {
    /** Each of their cases reaches the whole core, so together they would cost each survivor there many seconds. */
    private static final String ONLY_FOR_PROTOCOLS = ".*\\.(FieldCases|SamplePromises|SlowRadio)Test";

    /** For the same reason, code that more protocols share is tried on the recorded runs of this many. */
    private static final int MOST_RECORDED = 8;

    @Override
    public String description() {
        return "Quickest first, and recorded runs last";
    }

    @Override
    public TestPrioritiser makeTestPrioritiser(Properties properties, CodeSource code, CoverageDatabase coverage) {
        TestPrioritiser quickestFirst = new DefaultTestPrioritiser(coverage);
        return mutant -> {
            boolean inProtocol = mutant.getClassName().asJavaName().matches(".*\\.(multicast|family)\\..*");
            List<TestInfo> tests = new ArrayList<>();
            List<TestInfo> recorded = new ArrayList<>();
            for (TestInfo test : quickestFirst.assignTests(mutant)) {
                String testClass = TestInfo.toDefiningClassName().apply(test).asJavaName();
                if (testClass.endsWith(".RecordedRunsTest")) {
                    recorded.add(test);
                } else if (inProtocol || !testClass.matches(ONLY_FOR_PROTOCOLS)) {
                    tests.add(test);
                }
            }
            recorded.sort(Comparator.comparing(TestInfo::getName));
            int count = Math.min(MOST_RECORDED, recorded.size());
            for (int i = 0; i < count; i++) {
                tests.add(recorded.get(i * recorded.size() / count));
            }
            return tests;
        };
    }
}
