#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/families/names.h"
#include "core/io/import/cell.h"
#include "core/report/describe.h"
#include "core/tasks/four_bar/four_bar_task.h"
#include "core/tasks/motion/measure_poses.h"
#include "tests/support/planted.h"
#include "tests/support/workbench.h"

#include <gtest/gtest.h>

#include <map>

namespace lw::test {
namespace {

/// Walks the first pose's circuit and watches what happens. Nothing if a step is too coarse to tell.
std::optional<Defect> defect_by_moving(const FourBar& linkage, const Circuit& circuit,
                                       const std::vector<Pose2>& poses) {
    const std::size_t steps = circuit.poses.size() - 1;
    std::vector<std::size_t> reversals;
    const auto advance = [&](std::size_t i) {
        return wrap_near(driver_position(linkage.driver, circuit.poses[i % steps + 1]) -
                         driver_position(linkage.driver, circuit.poses[i % steps]));
    };
    for (std::size_t i = 0; i < steps; ++i) {
        if (advance(i) * advance(i + 1) < 0) {
            reversals.push_back(i + 1);
        }
    }
    std::vector<std::size_t> met;
    for (const Pose2& pose : poses) {
        const auto gap = [&](const Pose2& other) { return pose_distance(other, pose, 1); };
        const auto nearest =
            std::min_element(circuit.poses.begin(), circuit.poses.end(),
                             [&](const Pose2& a, const Pose2& b) { return gap(a) < gap(b); });
        if (gap(*nearest) > walk_step) {
            return Defect::Circuit;
        }
        met.push_back(static_cast<std::size_t>(nearest - circuit.poses.begin()));
    }
    std::vector<std::size_t> events = met;
    events.insert(events.end(), reversals.begin(), reversals.end());
    events.push_back(steps);
    std::sort(events.begin(), events.end());
    if (std::adjacent_find(events.begin(), events.end(),
                           [](std::size_t a, std::size_t b) { return b - a < 3; }) != events.end()) {
        return std::nullopt;
    }
    const std::size_t ahead = reversals.empty() ? steps : reversals.front();
    const std::size_t behind = reversals.empty() ? 0 : reversals.back();
    if (std::any_of(met.begin(), met.end(),
                    [&](std::size_t step) { return step > ahead && step < behind; })) {
        return Defect::Branch;
    }
    const bool forward = std::is_sorted(met.begin(), met.end()) && met.back() < ahead;
    const bool backward = std::is_sorted(met.rbegin(), met.rend() - 1) && met.back() > behind;
    return forward || backward ? Defect::None : Defect::Order;
}

TEST(Defects, VerdictsAgreeWithReallyMovingTheLinkage) {
    constexpr std::array pairs{std::array{Type::RR, Type::RR}, std::array{Type::RR, Type::PR},
                               std::array{Type::PR, Type::RR}, std::array{Type::RR, Type::RP},
                               std::array{Type::RP, Type::RR}, std::array{Type::PR, Type::PR},
                               std::array{Type::RP, Type::RP}};
    Random random(17);
    std::map<Defect, int> seen;
    for (std::size_t trial = 0; trial < 420; ++trial) {
        const Planted planted = plant(pairs[trial % pairs.size()][0], pairs[trial % pairs.size()][1], random);
        const Circuit circuit = walk(planted.linkage, planted.start, 3000);
        std::vector<Pose2> poses{planted.start};
        while (poses.size() < 4) {
            const auto step = static_cast<std::size_t>(random.between(0, trial % 2 == 0 ? 0.3 : 1) *
                                                       static_cast<double>(circuit.poses.size()));
            poses.push_back(trial % 3 == 0
                                ? any_assembly(planted.linkage, random).value_or(circuit.poses[step])
                                : circuit.poses[step]);
        }
        const std::optional<Defect> expected =
            circuit.closed ? defect_by_moving(planted.linkage, circuit, poses) : std::nullopt;
        if (!expected) {
            continue;
        }
        const Linkage linkage = must(measure(planted.linkage, PoseSet(poses)));
        ASSERT_EQ(defect_name(linkage.verdict.defect), defect_name(*expected)) << "trial " << trial;
        EXPECT_EQ(linkage.error.max < 1e-7, *expected <= Defect::Order) << "trial " << trial;
        ++seen[*expected];
    }
    for (const Defect defect : {Defect::None, Defect::Order, Defect::Branch, Defect::Circuit}) {
        EXPECT_GE(seen[defect], 15) << defect_name(defect);
    }
}

struct Stop {
    std::size_t branch;
    double input;
};

Linkage through(const PerLink& lengths, std::initializer_list<Stop> stops) {
    const FourBarKinematics kinematics(FourBarTask{lengths}.linkage());
    std::vector<Pose2> poses;
    for (const Stop& stop : stops) {
        poses.push_back(kinematics.body_at(kinematics.branches()[stop.branch], radians(stop.input)));
    }
    return must(measure(kinematics.linkage(), PoseSet(poses)));
}

constexpr PerLink crank_rocker{4, 1, 3.5, 3};

TEST(Defects, AreSaidWithThePosesThatTheyLieBetween) {
    const auto sentence = [](const Linkage& linkage) {
        return verdict_sentence(linkage, 1, Unit::Millimetre);
    };
    EXPECT_EQ(sentence(through(crank_rocker, {{0, 10}, {0, 50}, {1, 90}, {1, 130}})),
              "Circuit defect: the linkage must be taken apart between poses 2 and 3.");
    EXPECT_EQ(sentence(through({4, 3, 3, 3}, {{0, 10}, {0, 50}, {0, 90}, {1, 60}})),
              "Branch defect: the driver meets a dead point between poses 3 and 4.");
    EXPECT_EQ(sentence(through(crank_rocker, {{0, 10}, {0, 90}, {0, 50}, {0, 130}})),
              "Order defect: the driver meets the poses in the order 1, 3, 2, 4.");
}

TEST(Defects, TheWorkingRangeRunsTheWayThatMeetsThePosesInOrder) {
    const Verdict verdict = through(crank_rocker, {{0, 40}, {0, 350}, {0, 300}}).verdict;
    EXPECT_EQ(verdict.defect, Defect::None);
    EXPECT_EQ(verdict.sense, -1);
    EXPECT_NEAR(degrees(verdict.working_range.low), -60, 1e-9);
    EXPECT_NEAR(degrees(verdict.working_range.high), 40, 1e-9);
    // The worst angle lies between the poses, at an input of zero.
    EXPECT_NEAR(verdict.min_transmission, std::acos((3.5 * 3.5 + 9 - 9) / (2 * 3.5 * 3)), 1e-12);
}

TEST(Defects, ACycleThatEndsOnItsFirstPoseIsInOrder) {
    const Linkage linkage = through(crank_rocker, {{0, 10}, {0, 130}, {0, 250}, {0, 10}});
    EXPECT_EQ(linkage.verdict.defect, Defect::None);
    EXPECT_EQ(linkage.verdict.visits.size(), 4U);
}

TEST(Defects, AChangePointIsPassedButHasNoTransmission) {
    const Verdict smooth = through({3, 1, 3, 1}, {{0, 150}, {0, 180}, {0, 220}}).verdict;
    EXPECT_EQ(smooth.defect, Defect::None);
    EXPECT_EQ(smooth.min_transmission, 0);
    EXPECT_EQ(through({3, 1, 3, 1}, {{0, 150}, {1, 220}}).verdict.defect, Defect::Branch);
}

TEST(Measure, ErrorIsTheDistanceToTheNearestPostureOfTheBranch) {
    const FourBarKinematics kinematics(FourBarTask{crank_rocker}.linkage());
    const Branch& branch = kinematics.branches().front();
    const Pose2 off = kinematics.body_at(branch, 2) * pose_at(0.05, -0.02, 3);
    const PoseSet poses({kinematics.body_at(branch, 0), kinematics.body_at(branch, 1), off});
    double least = infinity;
    for (int i = 0; i < 20000; ++i) {
        least = std::min(least,
                         pose_distance(kinematics.body_at(branch, full_turn * i / 20000), off, poses.size));
    }
    const ErrorSummary error = must(measure(kinematics.linkage(), poses)).error;
    EXPECT_NEAR(error.max, least, 1e-6);
    EXPECT_NEAR(error.rms, least / std::sqrt(3), 1e-6);
}

} // namespace
} // namespace lw::test
