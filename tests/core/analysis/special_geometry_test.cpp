#include "core/io/design/design_file.h"
#include "core/math/random.h"
#include "core/tasks/sketch/sketching.h"
#include "core/views/plots.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

SketchTask typed_to(int decimals, SketchTask task) {
    const double steps = std::pow(10, decimals);
    for (SketchJoint& joint : task.joints) {
        for (Vec3* vector : {&joint.point, &joint.axis}) {
            *vector = {std::round(vector->x * steps) / steps, std::round(vector->y * steps) / steps,
                       std::round(vector->z * steps) / steps};
        }
    }
    return task;
}

SketchTask parallel_cranks(const Polyline& pivots, Vec2 crank) {
    SketchTask task{.driver = 0,
                    .tracers = {{"plate", {60, 90, 0}}},
                    .inputs = {radians(-30), radians(90), radians(200)}};
    for (const Vec2 pivot : pivots) {
        const std::string name = unused_name(task, "crank");
        task.joints.push_back({JointType::Revolute, "ground", name, in_plane(pivot)});
        task.joints.push_back({JointType::Revolute, name, "plate", in_plane(pivot + crank)});
    }
    return task;
}

SketchDetails details_in(const Solution& solution) {
    return std::get<SketchDetails>(solution.details);
}

TEST(SpecialGeometry, ParallelCranksTurnHoweverTheyAreRounded) {
    Random random(14);
    for (int trial = 0; trial < 45; ++trial) {
        const int decimals = 2 + trial % 5;
        const double ground = random.between(0, full_turn);
        const Vec2 crank = 50 * direction(ground + random.between(0.4, 2.7));
        Polyline pivots{{}, 100 * direction(ground), 45 * direction(ground + (trial % 3 == 0 ? 0 : 0.7))};
        pivots.resize(trial % 3 == 2 ? 2 : 3);
        const SketchDetails details = details_in(solve(typed_to(decimals, parallel_cranks(pivots, crank))));
        ASSERT_EQ(details.postures.size(), 3U) << trial;
        for (const Posture& posture : details.postures) {
            EXPECT_LT(
                distance(flat(posture.tracers[0]), Vec2{60, 90} - crank + rotated(crank, posture.input)),
                4 * std::pow(10, -decimals))
                << trial;
            EXPECT_NEAR(posture.output, posture.input, 1e-6) << trial;
        }
    }
}

TEST(SpecialGeometry, TheShiftIsSaidAndMoreThanTheRoundingIsNotMade) {
    SketchTask task = parallel_cranks({{0, 0}, {97.03, 24.192}, {31.554, 38.786}}, {22.7, 44.55});
    task.joints[3].point.x += 0.001;
    task = typed_to(3, task);
    const Solution solution = solve(task);
    EXPECT_THAT(solution.notes, Contains(HasSubstr("joints were moved by up to 0.000")));
    const SketchTask exact = must(details_in(solution).exact);
    for (const Posture& posture : details_in(solution).postures) {
        EXPECT_LT(joint_misfit(exact, posture), 1e-9);
    }
    task.joints[3].point.x += 0.01;
    EXPECT_EQ(details_in(solve(typed_to(3, task))).mobility.dof, 0);
}

TEST(SpecialGeometry, ATypedBennettLinkageTurns) {
    for (int decimals = 2; decimals <= 7; ++decimals) {
        const Study result = study({.task = typed_to(decimals, example_mechanism("27-bennett"))});
        const SketchTask exact =
            details_in(result.solution).exact.value_or(std::get<SketchTask>(result.design.task));
        ASSERT_TRUE(must(result.motion).shown_branch().closed()) << decimals;
        EXPECT_LT(joint_misfit(exact, result.motion->at(2)), 1e-6) << decimals;
    }
}

TEST(SpecialGeometry, ANearMissOfAChangePointIsSaid) {
    const auto notes_with = [](double longer) {
        const Vec2 joint{60, 80};
        return solve(pinned_four_bar({}, joint, joint + Vec2{200 + longer, 0}, {200, 0})).notes;
    };
    EXPECT_THAT(notes_with(0.0531), Contains(HasSubstr("only just misses a change point")));
    EXPECT_THAT(notes_with(5.31), testing::IsEmpty());
    EXPECT_THAT(notes_with(0), testing::IsEmpty());
    EXPECT_THAT(solve(FourBarTask{{100, 30, 100.05, 30}}).notes,
                Contains(HasSubstr("misses a change point, by a length of 0.05")));
}

TEST(SpecialGeometry, AStrutIsDrivenByItsLengthEvenIfItsAxisIsRounded) {
    const Vec3 top{-30, 540, 800};
    const Vec3 sleeve{-10, 620, 450};
    SketchTask task{.joints = {{JointType::Revolute, "ground", "arm", {0, 300, 150}, {1, 0, 0}},
                               {JointType::Spherical, "arm", "knuckle", {5, 700, 130}},
                               {JointType::Cylindrical, "knuckle", "strut", sleeve, unit(top - sleeve)},
                               {JointType::Spherical, "ground", "strut", top},
                               {JointType::Spherical, "knuckle", "tie rod", {130, 680, 220}},
                               {JointType::Spherical, "ground", "tie rod", {120, 320, 235}}},
                    .driver = 2,
                    .tracers = {{"knuckle", sleeve}},
                    .inputs = {20},
                    .in_space = true};
    const SketchDetails details = details_in(solve(typed_to(4, task)));
    EXPECT_EQ(details.mobility.dof, 1);
    EXPECT_EQ(details.mobility.idle, 2);
    EXPECT_NEAR(distance(details.postures.at(0).tracers[0], top), distance(sleeve, top) + 20, 1e-6);
}

TEST(SpecialGeometry, AFlatParallelogramsOutputFollowsItsInput) {
    SketchTask task = pinned_four_bar({}, {30, 0}, {130, 0}, {100, 0});
    task.inputs = {radians(-30), 0, radians(400)};
    const std::vector<Posture> postures = details_in(solve(task)).postures;
    ASSERT_EQ(postures.size(), 3U);
    for (const Posture& posture : postures) {
        EXPECT_NEAR(posture.output, posture.input, 1e-9);
    }
}

TEST(Sketches, APathHasNoCornersWhereALinkTurnsFast) {
    const Study result = study(load_design(source("tests/data/designs/faceted-path.lkw")));
    const std::vector<Posture>& samples = result.motion.value().shown_run().samples;
    const Vec2 pivot = result.motion->mechanism.joints[3].point;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        EXPECT_LT(angle_between(samples[i - 1].tracers[0] - in_plane(pivot),
                                samples[i].tracers[0] - in_plane(pivot)),
                  radians(4.6)); // three steps of the input
    }
}

TEST(Sketches, EachForceCurveIsNamed) {
    std::string names;
    for (const PlotLabel& label :
         plot_of(Quantity::Forces, study(load_design(source("tests/data/designs/faceted-path.lkw"))))
             .labels) {
        names += label.text;
    }
    std::erase(names, ' ');
    EXPECT_THAT(names, testing::UnorderedElementsAre('A', 'B', 'C', 'D'));
}

TEST(Sketches, AChainOfBallsIsNotToldToChooseADriver) {
    SketchTask task{.in_space = true};
    task.joints = {{JointType::Spherical, "ground", "a", {0, 0, 0}},
                   {JointType::Spherical, "a", "b", {10, 20, 5}},
                   {JointType::Spherical, "b", "ground", {30, 0, 0}}};
    const std::string lack = must(details_in(solve(task)).lack);
    EXPECT_THAT(lack, HasSubstr("none of those can drive"));
}

TEST(Sketches, TheOtherJointsKeepTheirLettersWhenOneIsDeleted) {
    SketchTask task = pinned_four_bar({}, {3, 4}, {12, 7}, {10, 0});
    remove_joint(task, 1);
    task = std::get<SketchTask>(parse_design(format_design({.task = task})).task);
    EXPECT_EQ(task.joint_name(1) + task.joint_name(2), "CD");
    ASSERT_TRUE(add_pin(task, {3, 4}, 0.1));
    EXPECT_EQ(task.mechanism().joint_name(3), "B");
}

TEST(Sketches, AStoppedSolveTracesNothing) {
    const std::stop_source stop;
    stop.request_stop();
    SketchTask task = jansen_walker(2);
    task.inputs = {1, 2};
    const SketchDetails details = details_in(solve(task, {.stop = stop.get_token()}));
    EXPECT_FALSE(must(details.motion).moves());
    EXPECT_THAT(details.postures, testing::IsEmpty());
}

TEST(Sketches, ALongChainOfLoopsPassesOnMotionAndTorque) {
    constexpr int loops = 20;
    SketchTask task{.joints = {{JointType::Revolute, "ground", "arm 0"}}, .driver = 0, .inputs = {0.3}};
    for (int i = 0; i < loops; ++i) {
        const std::string rod = "rod " + std::to_string(i);
        const std::string next = "arm " + std::to_string(i + 1);
        task.joints.push_back(
            {JointType::Revolute, "arm " + std::to_string(i), rod, {40.0 * i, i == 0 ? 8.0 : 30.0, 0}});
        task.joints.push_back({JointType::Revolute, rod, next, {40.0 * i + 44, 33, 0}});
        task.joints.push_back({JointType::Revolute, "ground", next, {40.0 * i + 40, 0, 0}});
    }
    task.loads = {{.link = "arm 20", .torque = 5}};
    const Posture posture = details_in(solve(task)).postures.at(0);
    EXPECT_LT(joint_misfit(task, posture), 1e-9);
    EXPECT_NEAR(must(posture.statics).effort, -5 * must(posture.rates).velocity, 1e-9); // virtual work
}

} // namespace
} // namespace lw::test
