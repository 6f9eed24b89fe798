#include "core/families/four_bar/batch_postures.h"
#include "core/families/four_bar/coupler_curve.h"
#include "core/mechanism/curvature.h"
#include "core/study/study.h"
#include "core/tasks/sketch/dwell.h"
#include "tests/support/mechanisms.h"
#include "tests/support/planted.h"
#include "tests/support/workbench.h"

#include <gtest/gtest.h>

namespace lw::test {

namespace {

Motion crank_rocker_motion(Vec2 tracer = {1.5, 2}) {
    return must(study({.task = FourBarTask{{4, 1.2, 3.5, 3}, tracer}}).motion);
}

TEST(Cognates, TraceTheSameCurve) {
    Random random(1);
    for (int i = 0; i < 20; ++i) {
        const Planted planted = plant(Type::RR, i % 2 == 0 ? Type::RR : Type::PR, random);
        const std::vector<FourBar> cognates = cognates_of(planted.linkage);
        ASSERT_EQ(cognates.size(), i % 2 == 0 ? 2U : 1U);
        for (const Pose2& body : poses_along(planted, 12, 5)) {
            const std::vector<Pose2> poses = cognate_poses(planted.linkage, body);
            for (std::size_t k = 0; k < cognates.size(); ++k) {
                EXPECT_EQ(poses.at(k).position, body.position);
                EXPECT_LT(std::abs(misfit(cognates[k].driver, poses[k])) +
                              std::abs(misfit(cognates[k].follower, poses[k])),
                          1e-8);
            }
        }
    }
}

TEST(CurveEquation, HoldsOnTheCurveAndNotBesideIt) {
    Random random(2);
    for (int i = 0; i < 30; ++i) {
        const Planted planted = plant(Type::RR, std::array{Type::RR, Type::PR, Type::RP}[i % 3], random);
        const std::vector<CurveTerm> terms = curve_equation(planted.linkage);
        EXPECT_EQ(terms.front().x + terms.front().y, i % 3 == 1 ? 4 : 6);
        const auto share_left = [&](Vec2 point) {
            double sum = 0;
            double all = 0;
            for (const CurveTerm& term : terms) {
                const double value = term.coefficient * std::pow(point.x, term.x) * std::pow(point.y, term.y);
                sum += value;
                all += std::abs(value);
            }
            return std::abs(sum) / all;
        };
        for (const Pose2& body : poses_along(planted, 8, 4)) {
            EXPECT_LT(share_left(body.position), 1e-9);
        }
        EXPECT_GT(share_left(planted.start.position + Vec2{0.3, 0.2}), 1e-7);
    }
    EXPECT_EQ(format_equation({{6, 0, 1}, {1, 2, -2.5}, {0, 0, 7}}), "x⁶ − 2.5 xy² + 7 = 0");
}

TEST(CurvatureLoci, HoldThePointsWhosePathsAreStraightOrSteadilyCurved) {
    const Motion motion = crank_rocker_motion();
    const double input = 1;
    const CurvatureLoci loci = must(curvature_loci(motion, input, 30));
    const auto curvature = [&](Vec2 point, double at) {
        const Vec2 in_body = flat(body_at(motion, input)).to_body(point);
        const auto there = [&](double step) { return flat(body_at(motion, at + step)).to_world(in_body); };
        const Vec2 before = there(0) - there(-1e-3);
        const Vec2 after = there(1e-3) - there(0);
        return 2 * cross(before, after) / (norm(before) * norm(after) * norm(before + after));
    };
    for (const double angle : {0.5, 2.0, 4.0}) {
        EXPECT_NEAR(curvature(loci.inflection.centre + loci.inflection.radius * direction(angle), input), 0,
                    1e-4);
    }
    // The moving joints run on circles, so the cubic passes through both.
    for (const Vec2 joint : {Vec2{-1.5, -2}, Vec2{2, -2}}) {
        const Vec2 at = flat(body_at(motion, input)).to_world(joint);
        EXPECT_LT(distance(must(nearest_on(loci.stationary, at)), at), 5e-3);
    }
    const Vec2 point = must(nearest_on(loci.stationary, {3, 6}));
    const auto change = [&](Vec2 of) {
        return std::abs(curvature(of, input + 0.01) - curvature(of, input - 0.01));
    };
    EXPECT_LT(change(point), 0.05 * change(point + Vec2{0.5, 0.5}));
}

TEST(BatchPostures, AgreeWithTheClosedForm) {
    const Motion motion = crank_rocker_motion();
    Columns inputs(19);
    Columns couplers(19);
    Columns traced(19);
    for (std::size_t i = 0; i < 19; ++i) {
        inputs.x[i] = std::cos(0.3 * static_cast<double>(i));
        inputs.y[i] = std::sin(0.3 * static_cast<double>(i));
    }
    batch_postures({0.3, 0.875, 0.75, false, flat(body_at(motion, 0)).angle > 0 ? 1 : -1, {0.375, 0.5}},
                   inputs, couplers, traced);
    for (std::size_t i = 0; i < 19; ++i) {
        EXPECT_LT(distance(4 * traced[i], flat(body_at(motion, 0.3 * static_cast<double>(i))).position),
                  1e-12);
    }
}

TEST(Dwell, TheSixBarRestsWhileThePointRunsStraightOrOnAnArc) {
    // Hoecken's linkage has a straight stretch and a near-circular one.
    const Motion motion = must(study({.task = FourBarTask{{2, 1, 2.5, 2.5}, Vec2{5, 0}}}).motion);
    for (const Triad triad : {Triad::RRR, Triad::RPR}) {
        const Dwell dwell =
            must(with_dwell(motion, radians(triad == Triad::RPR ? 160 : 60), triad, std::nullopt));
        EXPECT_EQ(dwell.mechanism.links.size(), 6U);
        EXPECT_GT(dwell.swing, radians(10));
        EXPECT_LT(dwell.creep, 0.02 * dwell.swing);
    }
}

} // namespace

} // namespace lw::test
