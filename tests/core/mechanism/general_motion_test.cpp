#include "core/io/design/design_file.h"
#include "core/mechanism/instant_centres.h"
#include "core/study/study.h"
#include "core/tasks/function/measure_generator.h"
#include "tests/support/generators.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

using enum JointType;
using testing::Contains;
using testing::HasSubstr;

Motion traced(const Mechanism& mechanism) {
    Motion motion = moved(mechanism);
    EXPECT_TRUE(motion.moves());
    return motion;
}

void expect_like_closed_form(const Motion& exact, Random& random) {
    const Branch& branch = exact.shown_branch();
    const double start = branch.inputs.at(random.between(0.2, 0.8));
    const Motion general = traced(assembled_at(exact.mechanism, exact.at(start)));
    ASSERT_EQ(general.shown_branch().closed(), branch.closed());
    if (!branch.closed()) {
        EXPECT_NEAR(start + general.shown_branch().inputs.low, branch.inputs.low, 1e-9);
        EXPECT_NEAR(start + general.shown_branch().inputs.high, branch.inputs.high, 1e-9);
    }
    for (int jump = 0; jump < 10; ++jump) {
        const double input =
            branch.inputs.at(branch.closed() ? random.between(-5, 5) : random.between(0.01, 0.99));
        const Posture wanted = exact.at(input);
        const Posture found = general.at(input - start);
        EXPECT_NEAR(wrap_near(found.output + exact.at(start).output - wanted.output), 0, 1e-9);
        EXPECT_NEAR(must(found.rates).velocity, must(wanted.rates).velocity,
                    1e-7 * (1 + std::abs(wanted.rates->velocity)));
        EXPECT_NEAR(found.rates->acceleration, wanted.rates->acceleration,
                    1e-6 * (1 + std::abs(wanted.rates->acceleration)));
    }
}

TEST(GeneralMotion, AgreesWithTheClosedFormsOnRandomFourBars) {
    Random random(11);
    for (const Space space : {Space::Planar, Space::Spherical, Space::Spatial}) {
        for (int trial = 0; trial < 100;) {
            const Generator generator =
                space == Space::Spatial ? random_crank(space, random) : random_generator(space, random);
            const std::optional<Linkage> linkage = on_first_branch(generator);
            const std::optional<Motion> exact =
                linkage ? std::optional(trace(*linkage, {.steps = 8})) : std::nullopt;
            if (exact && exact->shown_branch().start != BranchEnd::Unbounded &&
                exact->shown_branch().end != BranchEnd::Unbounded) {
                SCOPED_TRACE(testing::Message()
                             << generator_names[static_cast<std::size_t>(space)] << trial++);
                expect_like_closed_form(*exact, random);
            }
        }
    }
}

TEST(GeneralMotion, EveryExampleKeepsItsJointsTogetherAndItsRatesAreDerivatives) {
    int mechanisms = 0;
    for (const auto& file : files_in(source("resources/examples"))) {
        if (!std::holds_alternative<SketchTask>(load_design(file).task)) {
            continue;
        }
        SCOPED_TRACE(file);
        ++mechanisms;
        const Mechanism mechanism = example_mechanism(file.stem().string());
        const Motion motion = traced(mechanism);
        for (const Posture& posture : motion.shown_run().samples) {
            ASSERT_LT(joint_misfit(mechanism, posture), 1e-8) << posture.input;
        }
        const double input = motion.shown_branch().inputs.at(0.37);
        const double h = 1e-4;
        const Posture here = motion.at(input);
        const Vec3 point = here.place_of(motion.traced);
        const Vec3 before = motion.at(input - h).place_of(motion.traced);
        const Vec3 after = motion.at(input + h).place_of(motion.traced);
        for (std::size_t i = 0; i < std::min<std::size_t>(mechanism.tracers.size(), 1); ++i) {
            const BodyRates& rates = here.link_rates[motion.mechanism.tracers[i].link];
            EXPECT_LT(norm(rates.velocity_at(point) - (0.5 / h) * (after - before)), 1e-4);
            EXPECT_LT(norm(rates.acceleration_at(point) - (1 / (h * h)) * (after + before - 2 * point)),
                      1e-2);
        }
        EXPECT_NEAR(must(here.rates).acceleration,
                    (must(motion.at(input + h).rates).velocity - must(motion.at(input - h).rates).velocity) /
                        (2 * h),
                    1e-4);
    }
    EXPECT_GE(mechanisms, 11);
}

TEST(GeneralMotion, PeaucellierAndSarrusDrawExactLines) {
    const Motion inversor = traced(example_mechanism("21-peaucellier"));
    for (const Posture& posture : inversor.shown_run().samples) {
        EXPECT_NEAR(posture.place_of(inversor.traced).x, (120.0 * 120 - 60 * 60) / 80, 1e-4);
    }
    const Motion sarrus = traced(example_mechanism("26-sarrus"));
    for (const Posture& posture : sarrus.shown_run().samples) {
        const Vec3 point = posture.place_of(sarrus.traced);
        EXPECT_NEAR(std::hypot(point.x, point.z), 0, 1e-8);
    }
}

TEST(GeneralMotion, AParallelogramStaysOneThroughItsChangePoints) {
    const Mechanism plain = pinned_four_bar({0, 0}, {3, 4}, {13, 4}, {10, 0});
    Mechanism redundant = plain;
    add_joints(redundant,
               {{Revolute, "coupler", "third", {8, 4, 0}}, {Revolute, "ground", "third", {5, 0, 0}}});
    const double flat_at = pi - std::atan2(4, 3);
    for (const Mechanism& mechanism : {plain, redundant}) {
        const Motion motion = traced(mechanism);
        EXPECT_EQ(motion.shown_branch().inputs, (Interval{0, full_turn}));
        ASSERT_THAT(motion.shown_branch().change_points,
                    testing::ElementsAre(testing::DoubleNear(flat_at, 1e-6),
                                         testing::DoubleNear(flat_at + pi, 1e-6)));
        for (const double input : {1.0, flat_at - 1e-7, flat_at, flat_at + 1e-4, 4.0, flat_at + pi, 100.0}) {
            const Posture posture = motion.at(input);
            EXPECT_NEAR(wrap_near(posture.output - input), 0, 1e-9);
            EXPECT_NEAR(must(posture.rates).velocity, 1, 1e-6);
            EXPECT_NEAR(posture.rates->acceleration, 0, 1e-3);
        }
    }
}

TEST(GeneralMotion, ANearParallelogramIsNotMistakenForOne) {
    const Motion motion =
        traced(pinned_four_bar({0, 0}, {3, 4}, {13.00101, 4}, {10, 0})); // off by more than its rounding
    EXPECT_THAT(motion.shown_branch().change_points, testing::IsEmpty());
    for (const Posture& posture : motion.shown_run().samples) {
        const Vec2 joint = posture.position_of(motion.mechanism.joints[2]);
        EXPECT_LT(cross(joint - posture.position_of(motion.mechanism.joints[1]), Vec2{10, 0} - joint),
                  1e-4); // one assembly throughout
    }
}

TEST(GeneralMotion, StartsFromASingularPosture) {
    const Mechanism folded = pinned_four_bar({0, 0}, {4, 0}, {14, 0}, {10, 0});
    EXPECT_TRUE(traced(folded).shown_branch().closed());
    EXPECT_LT(norm(traced(folded).at(0).links[2].position), 1e-8);

    // A piston at the top of its stroke, as the driver.
    const Mechanism engine = joined({{Revolute, "ground", "crank"},
                                     {Revolute, "crank", "rod", {2, 0, 0}},
                                     {Revolute, "rod", "piston", {9, 0, 0}},
                                     {Prismatic, "ground", "piston", {9, 0, 0}, {1, 0, 0}}},
                                    3);
    const Branch stroke = traced(engine).shown_branch();
    EXPECT_NEAR(stroke.inputs.low, -4, 1e-8);
    EXPECT_NEAR(stroke.inputs.high, 0, 1e-8);
    EXPECT_EQ(stroke.dead_points().size(), 2U);
}

TEST(GeneralMotion, AHookeJointHasItsKnownRipple) {
    const double bend = radians(30);
    const Vec3 shaft{std::cos(bend), std::sin(bend), 0};
    for (const bool from_the_ground : {true, false}) {
        const Mechanism mechanism = joined({{Revolute, "ground", "in", {-5, 0, 0}, {1, 0, 0}},
                                            {Universal, "in", "out", {}, {0, 1, 0}, {0, 0, 1}},
                                            {Revolute, from_the_ground ? "ground" : "out",
                                             from_the_ground ? "out" : "ground", 5 * shaft, shaft}},
                                           0, Space::Spatial);
        const Motion motion = traced(mechanism);
        for (const double input : {0.3, 2.0, 5.0}) {
            EXPECT_NEAR(std::tan(motion.at(input).output), std::tan(input) / std::cos(bend), 1e-9);
            EXPECT_LT(joint_misfit(mechanism, motion.at(input)), 1e-9);
        }
    }
}

TEST(GeneralMotion, AScrewGoesAsFarAsItIsAsked) {
    const Mechanism vise = example_mechanism("28-vise");
    const std::vector<Posture> postures =
        analysed(vise, {radians(-7200), radians(90)}).get<SketchDetails>().postures;
    EXPECT_NEAR(postures.at(0).place_of(vise.tracers[1]).x, 90 + 20 * 6, 1e-9);
    EXPECT_NEAR(postures.at(1).place_of(vise.tracers[1]).x, 90 - 1.5, 1e-9);
}

TEST(GeneralMotion, SaysWhereItLocksAndGivesNoPostureBeyond) {
    const Solution solution = analysed(example_mechanism("18-watt"), {radians(10), radians(80)});
    EXPECT_EQ(solution.get<SketchDetails>().postures.size(), 1U);
    EXPECT_THAT(solution.notes, Contains(HasSubstr("cannot reach 80°: the mechanism locks")));
}

TEST(GeneralMotion, TenLegsWalkLikeOneWhereverAndHoweverLargeTheyAre) {
    const Motion one = traced(jansen_walker(1));
    Mechanism walker = scaled(jansen_walker(10), 1e-3);
    for (Joint& joint : walker.joints) {
        joint.point.x += 50;
    }
    for (Tracer& tracer : walker.tracers) {
        tracer.point.x += 50;
    }
    const Posture posture = traced(walker).at(1);
    for (int leg = 0; leg < 10; ++leg) {
        EXPECT_LT(norm(1e3 * (posture.place_of(walker.tracers[leg]) - Vec3{50, 0, 0}) -
                       one.at(1 + full_turn * leg / 10).place_of(one.traced)),
                  1e-7);
    }
}

TEST(InstantCentres, LieWhereKennedysLinesMeetAndTheCentrodesRoll) {
    const Motion motion = traced(pinned_four_bar({0, 0}, {1, 2}, {7, 6}, {8, 0}));
    const Vec2 centre = must(instant_centre(motion.at(0), ground_link, 2));
    EXPECT_NEAR(cross(centre, {1, 2}), 0, 1e-9);
    EXPECT_NEAR(cross(centre - Vec2{8, 0}, {-1, 6}), 0, 1e-9);
    const Centrodes centrodes = centrodes_of(motion.shown_run(), 2);
    const Polyline& fixed = centrodes.fixed.at(0);
    const Polyline& moving = centrodes.moving.at(0);
    EXPECT_NEAR(distance(fixed.at(1), fixed.at(2)) / distance(moving.at(1), moving.at(2)), 1, 1e-3);
    EXPECT_FALSE(
        instant_centre(traced(pinned_four_bar({0, 0}, {3, 4}, {13, 4}, {10, 0})).at(0), ground_link, 2));
}

} // namespace
} // namespace lw::test
