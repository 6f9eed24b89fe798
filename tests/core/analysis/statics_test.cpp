#include "core/dynamics/statics.h"
#include "core/math/random.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

/// Of the loads between two postures, from their displacements alone.
double work_between(const SketchTask& task, const Motion& motion, const Posture& from, const Posture& to) {
    double work = 0;
    for (const Load& load : task.loads) {
        const LinkId link = index_of(task.link_names(), load.link);
        work +=
            dot(load.force, place_of(load, motion.mechanism, to) - place_of(load, motion.mechanism, from)) +
            load.torque * wrap_near(to.links[link].angle - from.links[link].angle);
    }
    return work;
}

TEST(Statics, TheDriversEffortBalancesTheVirtualWorkOfTheLoads) {
    Random random(3);
    SketchTask pushed = example_mechanism("23-quick-return");
    pushed.driver = 6;
    for (SketchTask task : {example_mechanism("22-jansen"), example_mechanism("23-quick-return"),
                            example_mechanism("25-stephenson-six-bar"), pushed}) {
        for (const std::string& link : task.link_names()) {
            task.loads.push_back({link,
                                  {random.between(-50, 50), random.between(-50, 50)},
                                  {random.between(-9, 9), random.between(-9, 9)},
                                  random.between(-99, 99)});
        }
        const Motion motion = must(study({.task = task}).motion);
        for (int trial = 0; trial < 10; ++trial) {
            const double input = motion.shown_branch().inputs.at(random.between(0.1, 0.9));
            const double effort = must(motion.at(input).statics).effort;
            EXPECT_NEAR(effort,
                        -work_between(task, motion, motion.at(input - 1e-5), motion.at(input + 1e-5)) / 2e-5,
                        1e-5 * (1 + std::abs(effort)));
        }
    }
}

TEST(Statics, ASliderCranksPinForcesAreThoseOfItsRod) {
    using enum JointType;
    SketchTask engine{.joints = {{Revolute, "ground", "crank"},
                                 {Revolute, "crank", "rod", {0, 3, 0}},
                                 {Revolute, "rod", "piston", {4, 0, 0}},
                                 {Prismatic, "ground", "piston", {4, 0, 0}, {1, 0, 0}}},
                      .driver = 0,
                      .loads = {{"piston", {4, 1}, {-40, 0}}}};
    const Statics statics = must(must(study({.task = engine}).motion).at(0).statics);
    EXPECT_NEAR(statics.effort, -120, 1e-9);
    for (const std::size_t pin : {0, 1, 2}) {
        EXPECT_LT(distance(statics.reactions[pin].force, {40, -30}), 1e-9);
    }
    EXPECT_LT(distance(statics.reactions[3].force, {0, 30}), 1e-9);
    EXPECT_NEAR(statics.reactions[3].moment, -40, 1e-9);

    engine.driver = 3;
    engine.loads = {{.link = "crank", .torque = 1}};
    const Motion pushed = must(study({.task = engine}).motion);
    EXPECT_FALSE(pushed.at(pushed.shown_branch().inputs.high).statics)
        << "no force holds a crank at its dead point";
}

} // namespace
} // namespace lw::test
