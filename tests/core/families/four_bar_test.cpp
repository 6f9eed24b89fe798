#include "core/families/four_bar/dyad_kinematics.h"
#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/families/names.h"
#include "core/report/describe.h"
#include "core/tasks/four_bar/four_bar_task.h"
#include "core/tasks/motion/measure_poses.h"
#include "tests/support/mechanisms.h"
#include "tests/support/planted.h"
#include "tests/support/workbench.h"

#include <gtest/gtest.h>

namespace lw::test {
namespace {

FourBar four_r(double ground, double input, double coupler, double output) {
    return FourBarTask{{ground, input, coupler, output}, Vec2{0.3, 0.4}}.linkage();
}

FourBar slider_crank(double crank, double rod, double offset) {
    return {RRDyad{{}, {}, crank}, PRDyad{{{0, offset}, {1, 0}}, {rod, 0}}};
}

/// Linkages of every pair of dyad types that can move.
std::vector<FourBar> every_type(int each) {
    Random random(11);
    std::vector<FourBar> linkages;
    for (int i = 0; i < each; ++i) {
        for (const Type driver : {Type::RR, Type::PR, Type::RP}) {
            for (const Type follower : {Type::RR, Type::PR, Type::RP}) {
                linkages.push_back(plant(driver, follower, random).linkage);
            }
            const Planted other = plant(driver, driver, random);
            const PPDyad cross_slide{
                {{}, direction(i)}, {{0.2, 0.1}, direction(i + 1.2 - other.start.angle)}, other.start.angle};
            linkages.push_back({cross_slide, other.linkage.driver});
            if (driver != Type::RP) {
                linkages.push_back({other.linkage.driver, cross_slide});
            }
        }
    }
    return linkages;
}

TEST(FourBarKinematics, EveryPostureClosesTheLoopAtItsInput) {
    for (const FourBar& linkage : every_type(20)) {
        const FourBarKinematics kinematics(linkage);
        ASSERT_TRUE(kinematics.movable()) << type_name(linkage.driver) << type_name(linkage.follower);
        for (const Branch& branch : kinematics.bounded({0, 0})) {
            for (int step = 0; step <= 20; ++step) {
                const double input = evenly_along(branch, step / 20.0);
                const Pose2 body = kinematics.body_at(branch, input);
                const double scale = 1 + norm(body.position);
                ASSERT_NEAR(misfit(linkage.driver, body), 0, 1e-11 * scale);
                ASSERT_NEAR(misfit(linkage.follower, body), 0, 1e-11 * scale);
                ASSERT_NEAR(wrap_near(ground_coordinate(linkage.driver, body) - input), 0, 1e-10 * scale);
            }
        }
    }
}

TEST(FourBarKinematics, RatesMatchDifferencesOfPositions) {
    constexpr double h = 1e-4;
    int checked = 0;
    for (const FourBar& linkage : every_type(10)) {
        const FourBarKinematics kinematics(linkage);
        const Branch branch = kinematics.bounded({0, 0}).back();
        const double input = branch.inputs.at(0.4);
        const Pose2 here = kinematics.body_at(branch, input);
        const Rates rates = must(kinematics.rates_at(branch, input));
        if (norm(rates.tracer_acceleration) > 100) {
            continue; // too sharp for differences
        }
        ++checked;
        const Pose2 before = kinematics.body_at(branch, input - h);
        const Pose2 after = kinematics.body_at(branch, input + h);
        const double rise =
            wrap_near(ground_coordinate(linkage.follower, after) - ground_coordinate(linkage.follower, here));
        const double fall = wrap_near(ground_coordinate(linkage.follower, before) -
                                      ground_coordinate(linkage.follower, here));
        SCOPED_TRACE(std::string(type_name(linkage.driver)) + std::string(type_name(linkage.follower)));
        EXPECT_NEAR(rates.velocity, (rise - fall) / (2 * h), 1e-4);
        EXPECT_NEAR(rates.acceleration, (rise + fall) / (h * h), 2e-3);
        EXPECT_LT(distance(rates.tracer_velocity, (after.position - before.position) / (2 * h)), 1e-4);
        EXPECT_LT(distance(rates.tracer_acceleration,
                           (after.position + before.position - 2 * here.position) / (h * h)),
                  2e-3);
    }
    EXPECT_GT(checked, 110);
}

TEST(FourBarKinematics, ClassFollowsGrashofsRule) {
    Random random(3);
    for (int trial = 0; trial < 500; ++trial) {
        const std::array lengths{random.between(1, 3), random.between(1, 3), random.between(1, 3),
                                 random.between(1, 3)};
        const auto [shortest, longest] = std::minmax_element(lengths.begin(), lengths.end());
        const bool grashof = 2 * (*shortest + *longest) < lengths[0] + lengths[1] + lengths[2] + lengths[3];
        constexpr std::array by_shortest{"double-crank", "crank-rocker", "double-rocker", "rocker-crank"};
        const LinkageClass type =
            FourBarKinematics(four_r(lengths[0], lengths[1], lengths[2], lengths[3])).classify();
        ASSERT_EQ(type.grashof, grashof ? Grashof::Yes : Grashof::No);
        ASSERT_EQ(class_name(type), grashof ? by_shortest[shortest - lengths.begin()] : "double-rocker");
    }
    EXPECT_EQ(class_name(FourBarKinematics(slider_crank(1, 3, 0)).classify()), "crank-slider");
    EXPECT_EQ(class_name(FourBarKinematics(slider_crank(1, 3, 2.5).swapped()).classify()), "slider-rocker");
}

TEST(FourBarKinematics, NothingFlipsOrStretchesAtChangePoints) {
    const FourBar block_on_crank_circle{RRDyad{{}, {}, 1}, RPDyad{{1, 0}, {{}, {1, 0}}}};
    for (const FourBar& linkage :
         {four_r(3, 1, 3, 1), four_r(1, 1, 1, 1), four_r(1, 1, 2, 2), four_r(2, 1, 1, 2), four_r(4, 1, 3, 2),
          four_r(3, 2, 1, 2), slider_crank(1, 1, 0), slider_crank(1, 2, 1), slider_crank(1, 1, 0).swapped(),
          block_on_crank_circle}) {
        const FourBarKinematics kinematics(linkage);
        for (const Branch& branch : kinematics.branches()) {
            ASSERT_FALSE(branch.change_points.empty());
            for (const double change_point : branch.change_points) {
                const Rates through = must(kinematics.rates_at(branch, change_point));
                const Vec2 there = kinematics.body_at(branch, change_point).position;
                for (const double offset : {-1e-2, -1e-4, -1e-7, -1e-12, 0.0, 1e-12, 1e-7, 1e-4, 1e-2}) {
                    const Pose2 body = kinematics.body_at(branch, change_point + offset);
                    EXPECT_NEAR(misfit(linkage.follower, body), 0, 1e-9);
                    EXPECT_LT(distance(body.position, there + offset * through.tracer_velocity),
                              1e-5 + 10 * offset * offset);
                }
            }
        }
    }
}

TEST(FourBarKinematics, AParallelogramKeepsItsCouplerLevelAllRound) {
    const FourBarKinematics kinematics(four_r(3, 1, 3, 1));
    const auto stays_level = [&](const Branch& branch) {
        double largest = 0;
        for (int angle = -360; angle <= 720; angle += 5) {
            largest = std::max(largest, std::abs(kinematics.body_at(branch, radians(angle)).angle));
        }
        return largest < 1e-7;
    };
    EXPECT_EQ(std::count_if(kinematics.branches().begin(), kinematics.branches().end(), stays_level), 1);
}

TEST(FourBarKinematics, AnInLineSliderCrankHasItsTextbookStroke) {
    const FourBarKinematics by_slider(slider_crank(1, 3, 0).swapped());
    EXPECT_NEAR(by_slider.branches().front().inputs.low, 2, 1e-12);
    EXPECT_NEAR(by_slider.branches().front().inputs.high, 4, 1e-12);
    EXPECT_EQ(by_slider.rates_at(by_slider.branches().front(), 4), std::nullopt);
    EXPECT_NEAR(must(on_first_branch(slider_crank(1, 3, 0))).verdict.min_transmission, std::acos(1.0 / 3),
                1e-12);
}

TEST(FourBarKinematics, TransmissionMatchesTheLawOfCosines) {
    // cos μ = c₁ + c₂·cos ψ, whose mean square over a turn is c₁² + c₂²/2.
    const double c1 = (3.5 * 3.5 + 9 - 16 - 1) / (2 * 3.5 * 3);
    const double c2 = 4 / (3.5 * 3);
    const Linkage linkage = must(on_first_branch(four_r(4, 1, 3.5, 3)));
    EXPECT_NEAR(linkage.verdict.min_transmission, std::acos(c1 + c2), 1e-12);
    EXPECT_NEAR(linkage.transmission_quality, std::sqrt(1 - c1 * c1 - c2 * c2 / 2), 1e-12);
    EXPECT_NEAR(trace(linkage).at(1).transmission.value, std::acos(c1 + c2 * std::cos(1)), 1e-12);
}

TEST(Trace, JointsHoldTogetherOnEveryRun) {
    for (const FourBar& four_bar : every_type(3)) {
        const FourBarKinematics kinematics(four_bar);
        const Branch branch = kinematics.bounded({0, 0}).front();
        const PoseSet poses({kinematics.body_at(branch, branch.inputs.at(0.3)),
                             kinematics.body_at(branch, branch.inputs.at(0.6))});
        const Motion motion = trace(must(measure(four_bar, poses)), {.steps = coarse_trace});
        for (const lw::Run& run : motion.runs) {
            for (const Posture& posture : run.samples) {
                ASSERT_LT(joint_misfit(motion.mechanism, posture),
                          1e-9 * (1 + norm(posture.place_of(motion.traced))));
            }
        }
    }
}

} // namespace
} // namespace lw::test
