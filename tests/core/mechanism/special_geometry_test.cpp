#include "core/drawing/plots/plot.h"
#include "core/io/design/design_file.h"
#include "core/math/random.h"
#include "core/study/study.h"
#include "core/tasks/sketch/sketching.h"
#include "core/views/plots.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

Mechanism typed_to(int decimals, Mechanism mechanism) {
    const double steps = std::pow(10, decimals);
    for (Joint& joint : mechanism.joints) {
        for (Vec3* vector : {&joint.point, &joint.axis}) {
            *vector = {std::round(vector->x * steps) / steps, std::round(vector->y * steps) / steps,
                       std::round(vector->z * steps) / steps};
        }
    }
    return mechanism;
}

Mechanism parallel_cranks(const Polyline& pivots, Vec2 crank) {
    Mechanism mechanism{.driver = 0};
    for (const Vec2 pivot : pivots) {
        const std::string name = mechanism.link_name(mechanism.add_link("crank"));
        add_joints(mechanism, {{JointType::Revolute, "ground", name, in_plane(pivot)},
                               {JointType::Revolute, name, "plate", in_plane(pivot + crank)}});
    }
    mechanism.tracers = {{mechanism.link_named("plate"), {60, 90, 0}}};
    return mechanism;
}

const std::vector<double> some_inputs{radians(-30), radians(90), radians(200)};

SketchDetails details_in(const Solution& solution) {
    return solution.get<SketchDetails>();
}

TEST(SpecialGeometry, ParallelCranksTurnHoweverTheyAreRounded) {
    Random random(14);
    for (int trial = 0; trial < 45; ++trial) {
        const int decimals = 2 + trial % 5;
        const double ground = random.between(0, full_turn);
        const Vec2 crank = 50 * direction(ground + random.between(0.4, 2.7));
        Polyline pivots{{}, 100 * direction(ground), 45 * direction(ground + (trial % 3 == 0 ? 0 : 0.7))};
        pivots.resize(trial % 3 == 2 ? 2 : 3);
        const Mechanism typed = typed_to(decimals, parallel_cranks(pivots, crank));
        const SketchDetails details = details_in(analysed(typed, some_inputs));
        ASSERT_EQ(details.postures.size(), 3U) << trial;
        for (const Posture& posture : details.postures) {
            EXPECT_LT(distance(flat(posture.place_of(typed.tracers[0])),
                               Vec2{60, 90} - crank + rotated(crank, posture.input)),
                      4 * std::pow(10, -decimals))
                << trial;
            EXPECT_NEAR(posture.output, posture.input, 1e-6) << trial;
        }
    }
}

TEST(SpecialGeometry, TheShiftIsSaidAndMoreThanTheRoundingIsNotMade) {
    Mechanism mechanism = parallel_cranks({{0, 0}, {97.03, 24.192}, {31.554, 38.786}}, {22.7, 44.55});
    mechanism.joints[3].point.x += 0.001;
    mechanism = typed_to(3, mechanism);
    const Solution solution = analysed(mechanism, some_inputs);
    EXPECT_THAT(solution.notes, Contains(HasSubstr("joints were moved by up to 0.000")));
    const Mechanism exact = details_in(solution).kinematics->exact();
    for (const Posture& posture : details_in(solution).postures) {
        EXPECT_LT(joint_misfit(exact, posture), 1e-9);
    }
    mechanism.joints[3].point.x += 0.01;
    EXPECT_EQ(GeneralKinematics(typed_to(3, mechanism)).mobility().dof, 0);
}

TEST(SpecialGeometry, ATypedBennettLinkageTurns) {
    for (int decimals = 2; decimals <= 7; ++decimals) {
        const GeneralKinematics bennett(typed_to(decimals, example_mechanism("27-bennett")));
        ASSERT_TRUE(bennett.motion().shown_branch().closed()) << decimals;
        EXPECT_LT(joint_misfit(bennett.exact(), bennett.motion().at(2)), 1e-6) << decimals;
    }
}

TEST(SpecialGeometry, ANearMissOfAChangePointIsSaid) {
    const auto notes_with = [](double longer) {
        const Vec2 joint{60, 80};
        return analysed(pinned_four_bar({}, joint, joint + Vec2{200 + longer, 0}, {200, 0})).notes;
    };
    EXPECT_THAT(notes_with(0.0531), Contains(HasSubstr("very close to having a change point")));
    EXPECT_THAT(notes_with(5.31), testing::IsEmpty());
    EXPECT_THAT(notes_with(0), testing::IsEmpty());
    EXPECT_THAT(solve(FourBarTask{{100, 30, 100.05, 30}}).notes,
                Contains(HasSubstr("the difference in length is only 0.05")));
}

TEST(SpecialGeometry, AStrutIsDrivenByItsLengthEvenIfItsAxisIsRounded) {
    const Vec3 top{-30, 540, 800};
    const Vec3 sleeve{-10, 620, 450};
    Mechanism mechanism = joined({{JointType::Revolute, "ground", "arm", {0, 300, 150}, {1, 0, 0}},
                                  {JointType::Spherical, "arm", "knuckle", {5, 700, 130}},
                                  {JointType::Cylindrical, "knuckle", "strut", sleeve, unit(top - sleeve)},
                                  {JointType::Spherical, "ground", "strut", top},
                                  {JointType::Spherical, "knuckle", "tie rod", {130, 680, 220}},
                                  {JointType::Spherical, "ground", "tie rod", {120, 320, 235}}},
                                 2, Space::Spatial);
    mechanism.tracers = {{mechanism.link_named("knuckle"), sleeve}};
    const SketchDetails details = details_in(analysed(typed_to(4, mechanism), {20}));
    EXPECT_EQ(details.kinematics->mobility().dof, 1);
    EXPECT_EQ(details.kinematics->mobility().idle, 2);
    EXPECT_NEAR(distance(details.postures.at(0).place_of(mechanism.tracers[0]), top),
                distance(sleeve, top) + 20, 1e-6);
}

TEST(SpecialGeometry, AFlatParallelogramsOutputFollowsItsInput) {
    const Mechanism mechanism = pinned_four_bar({}, {30, 0}, {130, 0}, {100, 0});
    const std::vector<Posture> postures =
        details_in(analysed(mechanism, {radians(-30), 0, radians(400)})).postures;
    ASSERT_EQ(postures.size(), 3U);
    for (const Posture& posture : postures) {
        EXPECT_NEAR(posture.output, posture.input, 1e-9);
    }
}

TEST(Sketches, APathHasNoCornersWhereALinkTurnsFast) {
    const Study result = study(load_design(source("tests/data/designs/faceted-path.lkw")));
    const std::vector<Posture>& samples = result.motion.value().shown_run().samples;
    const Tracer& tracer = result.motion->mechanism.tracers[0];
    const Vec3 pivot = result.motion->mechanism.joints[3].point;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        EXPECT_LT(angle_between(samples[i - 1].place_of(tracer) - pivot, samples[i].place_of(tracer) - pivot),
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
    const Mechanism mechanism = joined({{JointType::Spherical, "ground", "a", {0, 0, 0}},
                                        {JointType::Spherical, "a", "b", {10, 20, 5}},
                                        {JointType::Spherical, "b", "ground", {30, 0, 0}}},
                                       std::nullopt, Space::Spatial);
    const std::string lack = must(GeneralKinematics(mechanism).lack());
    EXPECT_THAT(lack, HasSubstr("which cannot be drivers"));
}

TEST(Sketches, TheOtherJointsKeepTheirLettersWhenOneIsDeleted) {
    Mechanism mechanism = pinned_four_bar({}, {3, 4}, {12, 7}, {10, 0});
    remove_joint(mechanism, 1);
    mechanism =
        std::get<SketchTask>(parse_design(format_design({.task = SketchTask{mechanism}})).task).mechanism;
    EXPECT_EQ(mechanism.joint_name(1) + mechanism.joint_name(2), "CD");
    ASSERT_TRUE(add_pin(mechanism, {3, 4}, 0.1));
    EXPECT_EQ(mechanism.joint_name(3), "B");
}

TEST(Sketches, AStoppedSolveTracesNothing) {
    const std::stop_source stop;
    stop.request_stop();
    const SketchDetails details =
        details_in(solve(SketchTask{jansen_walker(2), {1, 2}}, {.stop = stop.get_token()}));
    EXPECT_FALSE(details.kinematics->movable());
    EXPECT_THAT(details.postures, testing::IsEmpty());
}

TEST(Sketches, ALongChainOfLoopsPassesOnMotionAndTorque) {
    constexpr int loops = 20;
    Mechanism mechanism = joined({{JointType::Revolute, "ground", "arm 0"}});
    for (int i = 0; i < loops; ++i) {
        const std::string rod = "rod " + std::to_string(i);
        const std::string next = "arm " + std::to_string(i + 1);
        add_joints(
            mechanism,
            {{JointType::Revolute, "arm " + std::to_string(i), rod, {40.0 * i, i == 0 ? 8.0 : 30.0, 0}},
             {JointType::Revolute, rod, next, {40.0 * i + 44, 33, 0}},
             {JointType::Revolute, "ground", next, {40.0 * i + 40, 0, 0}}});
    }
    mechanism.loads = {{.link = mechanism.link_named("arm 20"), .torque = 5}};
    const Posture posture = moved(mechanism).at(0.3);
    EXPECT_LT(joint_misfit(mechanism, posture), 1e-9);
    EXPECT_NEAR(must(forces_in(mechanism, posture.input)).efforts[0], -5 * must(posture.rates).velocity,
                1e-9); // virtual work
}

} // namespace
} // namespace lw::test
