#include "core/math/algebra/polynomial.h"
#include "core/math/geometry/angles.h"
#include "core/math/geometry/cubic_curve.h"
#include "core/math/geometry/geometry.h"
#include "core/math/geometry/line_circle.h"

#include <gmock/gmock.h>

namespace lw {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using PlanePoint = Homogeneous<3>;

double nearest_chord(const std::vector<ProjectiveLoop>& loops, const PlanePoint& point) {
    double least = infinity;
    for (const ProjectiveLoop& loop : loops) {
        for (const PlanePoint& on_curve : loop) {
            least = std::min(least, chord(on_curve, normalised(point)));
        }
    }
    return least;
}

TEST(CubicCurve, FindsAnOvalFarSmallerThanItsSteps) {
    // y² = x·(x − 0.001)·(x − 1) has an oval between the first two roots.
    const CubicForm cubic = [](const PlanePoint& p) {
        return p[1] * p[1] * p[2] - p[0] * (p[0] - 0.001 * p[2]) * (p[0] - p[2]);
    };
    const std::vector<ProjectiveLoop> loops = trace_cubic(cubic);
    ASSERT_EQ(loops.size(), 2U);
    EXPECT_LT(nearest_chord(loops, {0.001, 0, 1}), 1e-4);
    for (const ProjectiveLoop& loop : loops) {
        EXPECT_LT(chord(loop.front(), loop.back()), 1e-6);
        for (std::size_t i = 1; i < loop.size(); ++i) {
            EXPECT_NEAR(cubic(loop[i]), 0, 1e-12);
            EXPECT_GT(dot(loop[i], loop[i - 1]), 0.99) << "the points are out of order";
        }
    }
}

TEST(CubicCurve, TracesBothPartsOfACircleAndALine) {
    const std::vector<ProjectiveLoop> loops =
        trace_cubic([](const PlanePoint& p) { return p[0] * (p[0] * p[0] + p[1] * p[1] - p[2] * p[2]); });
    for (int i = 0; i < 20; ++i) {
        EXPECT_LT(nearest_chord(loops, {std::cos(i), std::sin(i), 1}), 0.05);
        EXPECT_LT(nearest_chord(loops, {0, std::cos(i), std::sin(i)}), 0.05);
    }
}

TEST(CubicCurve, AVanishingCubicHasNoBranches) {
    EXPECT_TRUE(trace_cubic([](const PlanePoint& /*p*/) { return 0.0; }).empty());
}

TEST(Polynomial, SeparatesCloseRoots) {
    const Polynomial p =
        Polynomial{{-1, 1}} * Polynomial{{-1.00001, 1}} * Polynomial{{300, 1}} * Polynomial{{1, 0, 1}};
    EXPECT_THAT(sign_changes(p),
                ElementsAre(DoubleNear(-300, 1e-9), DoubleNear(1, 1e-9), DoubleNear(1.00001, 1e-9)));
}

TEST(LineCircle, FindsEachRootWithItsSlopeEvenAtHalfATurn) {
    const Vec2 line{0.7, -1.9};
    for (const double angle : {0.0, 1e-5, 1.0, pi - 1e-5, pi}) {
        const Vec2 root = direction(angle);
        const int side = dot(line, perp(root)) > 0 ? 1 : -1;
        EXPECT_LT(distance(meet_unit_circle(line, -dot(line, root), side), root), 1e-14);
    }
    EXPECT_EQ(meet_unit_circle({2, 0}, -2 - 1e-13, 1), (Vec2{1, 0}));
}

TEST(Geometry, ClipKeepsEachVisibleStretch) {
    const Polyline zigzag{{-2, 0}, {0, 0}, {0, 5}, {0.5, 5}, {0.5, -5}};
    EXPECT_THAT(clip(zigzag, Box::around({}, {1, 1})),
                ElementsAre(Polyline{{-1, 0}, {0, 0}, {0, 1}}, Polyline{{0.5, 1}, {0.5, -1}}));
}

TEST(Geometry, HullDropsInnerAndRepeatedPoints) {
    EXPECT_EQ(convex_hull({{1, 1}, {0, 0}, {4, 0}, {2, 0}, {0, 4}, {4, 0}}),
              (Polyline{{0, 0}, {4, 0}, {0, 4}}));
}

TEST(Geometry, SimplifyingKeepsCornersOnly) {
    EXPECT_EQ(simplified(Polyline{{0, 0}, {1, 0.01}, {2, 0}, {2, 3}}, {0.1, 0.1}),
              (Polyline{{0, 0}, {2, 0}, {2, 3}}));
}

} // namespace
} // namespace lw
