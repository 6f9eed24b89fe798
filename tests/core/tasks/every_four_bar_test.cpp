#include "core/tasks/path/every_four_bar.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

const FourBar planted_crank_rocker{RRDyad{{0, 0}, {-2, -3}, 1.3}, RRDyad{{5, 0.5}, {2.5, -2}, 3.5}};

PathTask points_on_planted(std::size_t count) {
    const Motion motion = trace(must(on_first_branch(planted_crank_rocker)));
    PathTask task{.linkage = PathLinkage::FourPins, .complete = true};
    for (std::size_t i = 0; i < count; ++i) {
        task.points.push_back(
            {body_at(motion, 0.3 + 0.6 * static_cast<double>(i) + 0.1 * std::sin(i * i)).position});
    }
    return task;
}

/// The coupler turns about the point until the input link closes. The output link must then close too.
double miss_at(const FourBar& four_bar, Vec2 point) {
    const auto& input = std::get<RRDyad>(four_bar.driver);
    const auto& output = std::get<RRDyad>(four_bar.follower);
    const Vec2 reach = input.fixed - point;
    const double cosine = (squared_norm(reach) + squared_norm(input.moving) - input.length * input.length) /
                          (2 * norm(reach) * norm(input.moving));
    double least = infinity;
    for (const int side : {1, -1}) {
        const Pose2 body{point, angle_of(reach) + side * std::acos(std::clamp(cosine, -1.0, 1.0)) -
                                    angle_of(input.moving)};
        least =
            std::min(least, std::abs(distance(body.to_world(output.moving), output.fixed) - output.length));
    }
    return least / (output.length + norm(output.moving));
}

TEST(EveryFourBar, ThePlantedOneIsAmongThoseThatPassThePoints) {
    for (const std::size_t count : {5, 9}) {
        PathTask task = points_on_planted(count);
        if (count == 5) {
            task.fixed_pivots = {{0, 0, 0}, {5, 0.5, 0}};
            task.complete.reset();
        }
        const Solution solution = solve(task);
        const EveryFourBar every = must(solution.get<PathDetails>().every);
        EXPECT_EQ(every.paths, count == 5 ? 36U : 1442U);
        EXPECT_LE(every.lost, count == 5 ? 0U : 5U);
        int planted = 0;
        for (const FourBar& four_bar : every.real) {
            const auto [shorter, longer] = std::minmax(std::get<RRDyad>(four_bar.driver).length,
                                                       std::get<RRDyad>(four_bar.follower).length);
            planted += std::abs(shorter - 1.3) + std::abs(longer - 3.5) < 1e-6 ? 1 : 0;
            for (const PathPoint& point : task.points) {
                ASSERT_LT(miss_at(four_bar, flat(point.position)), 1e-5);
            }
        }
        EXPECT_EQ(planted, 1) << count;
        EXPECT_LT(solution.linkages.at(0).error.max, 1e-7);
        EXPECT_THAT(solution.notes, testing::Contains(testing::HasSubstr(
                                        "through these points: " + std::to_string(every.real.size()) + ".")));
    }
}

TEST(EveryFourBar, LostPathsAndUnsuitableTasksAreSaid) {
    PathTask task{.complete = true};
    for (int i = 0; i < 9; ++i) {
        task.points.push_back({in_plane(direction(0.5 * i))});
    }
    EXPECT_THAT(solve(task).notes, testing::Contains(testing::HasSubstr("a four-bar may be missing")));
    EXPECT_THAT(solve(points_on_planted(7)).notes,
                testing::Contains(testing::HasSubstr("only for nine points")));
}

} // namespace
} // namespace lw::test
