#include "core/io/design/design_file.h"
#include "core/io/export/svg.h"
#include "core/io/result.h"
#include "core/views/plots.h"
#include "core/views/scene.h"
#include "tests/support/mechanisms.h"
#include "tests/support/planted.h"

#include <gtest/gtest.h>

namespace lw::test {
namespace {

/// Everything that can be shown of a study, as text.
std::string everything_shown(const Study& result) {
    const View view{Viewport::fitting(scene_bounds(result), {800, 600}, 40),
                    light_palette,
                    {.poles = true, .screws = true, .ghosts = true}};
    std::string text =
        result_report(result) +
        to_svg(scene(result, view, result.motion ? result.motion->shown_branch().inputs.at(0.5) : 0));
    for (const Quantity quantity : all_quantities) {
        const Plot plot = plot_of(quantity, result);
        text += std::to_string(plot.x.range.length() + plot.y.range.length());
        EXPECT_LE(std::max(plot.x.steps, plot.y.steps), 8);
    }
    return text;
}

/// The mechanism holds together, and misses each pose or point by what is reported.
void expect_as_reported(const Study& result) {
    const Motion& motion = *result.motion;
    const double size = result.solution.size;
    for (const Posture& posture : motion.shown_run().samples) {
        ASSERT_LT(joint_misfit(motion.mechanism, posture),
                  1e-5 * (size + norm(posture.place_of(motion.traced))))
            << posture.input;
    }
    const Verdict& verdict = result.linkage()->verdict;
    const auto* planar = std::get_if<PlanarMotionTask>(&result.design.task);
    const auto* spatial = std::get_if<SpatialMotionTask>(&result.design.task);
    const auto* spherical = std::get_if<SphericalMotionTask>(&result.design.task);
    for (std::size_t i = 0; i < verdict.visits.size() && verdict.defect == Defect::None; ++i) {
        const Visit& visit = verdict.visits[i];
        if (result.linkage()->fit) {
            EXPECT_NEAR(wrap_near(motion.at(visit.input).output - visit.output - visit.error), 0, 1e-6) << i;
            continue;
        }
        const Pose3 wanted = planar != nullptr
                                 ? in_plane(planar->poses[i].pose)
                                 : (spatial != nullptr ? spatial->poses : spherical->poses)[i].pose();
        const Pose3 reached = body_at(motion, visit.input);
        EXPECT_LE(spherical != nullptr ? angle_between(reached.rotation.z, wanted.rotation.z)
                                       : distance(reached.position, wanted.position),
                  visit.error + 1e-5 * size)
            << i;
    }
}

/// Counts the designs that have a linkage.
void expect_sound(const Design& design, int& answered) {
    const Study result = study(design);
    SCOPED_TRACE(format_design(design));
    if (result.motion) {
        ++answered;
        expect_as_reported(result);
    }
    EXPECT_TRUE(!result.solution.linkages.empty() || !result.solution.notes.empty());
    const std::string text = everything_shown(result);
    ASSERT_EQ(text.find("nan"), std::string::npos);
    ASSERT_EQ(text.find("inf"), std::string::npos);
    EXPECT_EQ(study(parse_design(format_design(result.design))).solution.linkages.size(),
              result.solution.linkages.size());
    for (const Linkage& linkage : result.solution.linkages) {
        ASSERT_TRUE(std::isfinite(linkage.error.rms + linkage.verdict.min_transmission +
                                  linkage.transmission_quality));
        // A near-slider may miss a little, but a verdict of "no defect" must never hide a real miss.
        if (linkage.verdict.defect == Defect::None && !linkage.fit && linkage.verdict.visits.size() <= 5) {
            ASSERT_LT(linkage.error.max, 0.05 * result.solution.size);
        }
    }
}

TEST(AwkwardTasks, PosesInSpaceOnACoarseGridGiveSoundResults) {
    int answered = 0;
    Random random(23);
    const auto whole = [&](double count) { return std::floor(random.between(0, count)); };
    const auto vector = [&] { return Vec3{whole(3) - 1, whole(2), whole(2)}; };
    for (std::size_t trial = 0; trial < 140 && !HasFailure(); ++trial) {
        std::vector<SpacePose> poses(1 + trial % 7);
        for (SpacePose& pose : poses) {
            const Vec3 axis = vector();
            pose = {AxisAngle{axis, norm(axis) > 0 ? whole(4) * pi / (trial % 5 == 0 ? 2 : 4) : 0},
                    trial % 2 == 0 ? vector() : Vec3{}};
        }
        const std::vector<SpacePick> picks{{DyadEnd::Fixed, {0, 0, 1}}, {DyadEnd::Moving, {1, whole(2), 0}}};
        SpatialMotionTask spatial{poses};
        while (trial % 4 == 0 && spatial.constraints.size() + poses.size() < 7) {
            spatial.constraints.push_back(
                {whole(2) == 0 ? DyadEnd::Fixed : DyadEnd::Moving, Plane{{1, whole(2), whole(2)}, whole(3)}});
            if (whole(3) == 0) {
                spatial.constraints.back().surface = Sphere{vector(), 2};
            }
        }
        expect_sound({.task = trial % 2 == 0
                                  ? Task(spatial)
                                  : Task(SphericalMotionTask{
                                        poses, trial % 3 == 0 ? picks : std::vector<SpacePick>{}})},
                     answered);
    }
    EXPECT_GE(answered, 60);
}

// Snapped poses and round lengths are full of coincidences that random reals never have.
TEST(AwkwardTasks, PosesOnACoarseGridGiveSoundResults) {
    int answered = 0;
    Random random(21);
    const auto whole = [&](double count) { return std::floor(random.between(0, count)); };
    for (std::size_t trial = 0; trial < 240 && !HasFailure(); ++trial) {
        std::vector<Pose2> poses(2 + trial % 4);
        std::generate(poses.begin(), poses.end(), [&] {
            return Pose2{{whole(3), whole(3)}, whole(4) * pi / (trial % 5 == 0 ? 2 : 4)};
        });
        PlanarMotionTask task = task_of(poses);
        if (trial % 3 == 0) {
            task.picks = {{DyadEnd::Fixed, {whole(3), whole(3)}}, {DyadEnd::Moving, {whole(2), whole(2)}}};
        }
        expect_sound({.task = task}, answered);
    }
    EXPECT_GE(answered, 200);
}

TEST(AwkwardTasks, WholeLengthsGiveSoundResults) {
    int answered = 0;
    for (int code = 0; code < 81 && !HasFailure(); ++code) {
        const auto digit = [&](int place) { return static_cast<double>(1 + code / place % 3); };
        expect_sound(
            {.task =
                 FourBarTask{{digit(1), digit(3), digit(9), digit(27)}, Vec2{1, 1}, {0, pi / 3, pi / 2, pi}}},
            answered);
    }
    EXPECT_EQ(answered, 81 - 4); // a link of 3 with three of 1 is rigid
}

TEST(AwkwardTasks, RoundTwistsGiveSoundResults) {
    int answered = 0;
    for (int code = 0; code < 81 && !HasFailure(); ++code) {
        const auto twist = [&](int place) { return radians(45 * (1 + code / place % 3)); };
        expect_sound({.task = FourBarTask{.lengths = {1, 1, static_cast<double>(code % 2), 1},
                                          .inputs = {0, pi / 2, pi},
                                          .space = code % 4 == 0 ? Space::Spherical : Space::Spatial,
                                          .twists = {twist(1), twist(3), twist(9), twist(27)},
                                          .slides = {0, 1},
                                          .tolerance = {0.1, 0.01}}},
                     answered);
    }
    EXPECT_GE(answered, 65);
}

TEST(AwkwardTasks, FunctionPointsOnACoarseGridGiveSoundResults) {
    int answered = 0;
    Random random(22);
    const auto round_angle = [&] { return radians(30 * std::floor(random.between(0, 7))); };
    for (std::size_t trial = 0; trial < 90 && !HasFailure(); ++trial) {
        FunctionTask task{.linkage = static_cast<Space>(trial % 3),
                          .dial_zeros = static_cast<DialZeros>(trial / 3 % 3),
                          .minimise = static_cast<Objective>(trial / 9 % 3),
                          .symmetric = trial % 7 == 0,
                          .tolerance = {0.01, 0.01},
                          .whole_motion = trial % 2 == 0};
        task.points.resize(trial % 8);
        std::generate(task.points.begin(), task.points.end(), [&] {
            return FunctionPoint{round_angle(), round_angle(), round_angle()};
        });
        expect_sound({.task = task}, answered);
    }
    EXPECT_GE(answered, 60);
}

} // namespace
} // namespace lw::test
