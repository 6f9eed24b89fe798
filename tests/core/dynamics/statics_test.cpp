#include "core/math/random.h"
#include "core/study/study.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

/// Of the loads between two postures, from their displacements alone.
double work_between(const Mechanism& mechanism, const Posture& from, const Posture& to) {
    double work = 0;
    for (const Load& load : mechanism.loads) {

        work += dot(load.force, place_of(load, to) - place_of(load, from)) +
                load.torque * wrap_near(flat(to.links[load.link]).angle - flat(from.links[load.link]).angle);
    }
    return work;
}

TEST(Statics, TheDriversEffortBalancesTheVirtualWorkOfTheLoads) {
    Random random(3);
    Mechanism pushed = example_mechanism("23-quick-return");
    pushed.driver = 6;
    for (Mechanism mechanism : {example_mechanism("22-jansen"), example_mechanism("23-quick-return"),
                                example_mechanism("25-stephenson-six-bar"), pushed}) {
        for (const Link& link : mechanism.links) {
            mechanism.loads.push_back({link.id,
                                       {random.between(-50, 50), random.between(-50, 50)},
                                       {random.between(-9, 9), random.between(-9, 9)},
                                       random.between(-99, 99)});
        }
        const Motion motion = moved(mechanism);
        for (int trial = 0; trial < 10; ++trial) {
            const double input = motion.shown_branch().inputs.at(random.between(0.1, 0.9));
            const double effort = must(statics_of(mechanism, motion.at(input))).effort;
            EXPECT_NEAR(effort,
                        -work_between(mechanism, motion.at(input - 1e-5), motion.at(input + 1e-5)) / 2e-5,
                        1e-5 * (1 + std::abs(effort)));
        }
    }
}

TEST(Statics, ASliderCranksPinForcesAreThoseOfItsRod) {
    using enum JointType;
    Mechanism engine = joined({{Revolute, "ground", "crank"},
                               {Revolute, "crank", "rod", {0, 3, 0}},
                               {Revolute, "rod", "piston", {4, 0, 0}},
                               {Prismatic, "ground", "piston", {4, 0, 0}, {1, 0, 0}}});
    engine.loads = {{engine.link_named("piston"), {4, 1}, {-40, 0}}};
    const Statics statics = must(statics_of(engine, moved(engine).at(0)));
    EXPECT_NEAR(statics.effort, -120, 1e-9);
    for (const std::size_t pin : {0, 1, 2}) {
        EXPECT_LT(distance(statics.reactions[pin].force, {40, -30}), 1e-9);
    }
    EXPECT_LT(distance(statics.reactions[3].force, {0, 30}), 1e-9);
    EXPECT_NEAR(statics.reactions[3].moment, -40, 1e-9);

    engine.driver = 3;
    engine.loads = {{.link = engine.link_named("crank"), .torque = 1}};
    const Motion pushed = moved(engine);
    EXPECT_FALSE(statics_of(engine, pushed.at(pushed.shown_branch().inputs.high)))
        << "no force holds a crank at its dead point";
}

} // namespace
} // namespace lw::test
