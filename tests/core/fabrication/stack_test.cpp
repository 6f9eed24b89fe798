#include "core/fabrication/layering.h"
#include "core/format/json.h"
#include "core/io/result.h"
#include "core/math/random.h"
#include "core/study/building.h"
#include "core/study/rework.h"
#include "tests/support/mechanisms.h"
#include "tests/support/outlines.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

bool keeps(const LayerProblem& problem, const std::vector<std::size_t>& layers, std::size_t count,
           bool has_front) {
    for (std::size_t node = 0; node < layers.size(); ++node) {
        if (problem.is_seat[node] != (layers[node] == 0 || (has_front && layers[node] + 1 == count))) {
            return false;
        }
    }
    return std::ranges::none_of(problem.conflicts,
                                [&](const auto& pair) { return layers[pair[0]] == layers[pair[1]]; }) &&
           std::ranges::none_of(problem.crossings, [&](const Crossing& crossing) {
               const auto [first, last] =
                   std::minmax(layers[problem.pins[crossing.pin][0]], layers[problem.pins[crossing.pin][1]]);
               return first <= layers[crossing.node] && layers[crossing.node] <= last;
           });
}

/// By trying every assignment. Zero if there is none.
std::size_t fewest_by_trial(const LayerProblem& problem) {
    const std::size_t nodes = problem.is_seat.size();
    for (std::size_t count = 2; count <= nodes; ++count) {
        for (std::size_t code = 0; code < static_cast<std::size_t>(std::lround(std::pow(count, nodes)));
             ++code) {
            std::vector<std::size_t> layers;
            for (std::size_t rest = code; layers.size() < nodes; rest /= count) {
                layers.push_back(rest % count);
            }
            if (layers[0] == 0 &&
                (keeps(problem, layers, count, false) || keeps(problem, layers, count, true))) {
                return count;
            }
        }
    }
    return 0;
}

TEST(Layering, NeedsAsFewLayersAsTryingEveryOrderDoes) {
    Random random(7);
    std::array<int, 3> outcomes{}; // no order, one plate, two plates
    for (int trial = 0; trial < 40; ++trial) {
        LayerProblem problem{{true, true, false, false, false, false},
                             {{0, 2}, {2, 3}, {3, 4}, {4, 1}, {3, 5}, {2, 4}, {4, 5}}};
        for (std::size_t pin = 0; pin < problem.pins.size(); ++pin) {
            problem.conflicts.push_back({problem.pins[pin][0], problem.pins[pin][1]});
            for (std::size_t node = 2; node < 6; ++node) {
                if (std::ranges::count(problem.pins[pin], node) == 0 && random.between(0, 1) < 0.45) {
                    problem.crossings.push_back({node, pin});
                }
            }
        }
        const Layering found = fewest_layers(problem);
        EXPECT_EQ(found.broken.empty() ? found.count : 0, fewest_by_trial(problem)) << trial;
        EXPECT_EQ(found.broken.empty(), has_order(problem));
        EXPECT_EQ(found.broken.empty(), keeps(problem, found.layers, found.count, found.has_front));
        ++outcomes[!found.broken.empty() ? 0 : found.has_front ? 2 : 1];
    }
    EXPECT_THAT(outcomes, testing::Each(testing::Gt(1)));
}

Stack stack_in(const Study& result) {
    return must(result.building->stacking).stack;
}

TEST(Stack, ACrankRockerNeedsOnePlateAndADoubleCrankTwo) {
    const Stack rocker = stack_in(study({.task = FourBarTask{{100, 25, 90, 70}}}));
    EXPECT_EQ(rocker.count, 3U);
    EXPECT_TRUE(rocker.posts.empty());
    const Study drag_link = study({.task = FourBarTask{{25, 70, 90, 80}}});
    EXPECT_EQ(stack_in(drag_link).posts.size(), 3U);
    EXPECT_EQ(Json::parse(result_json(drag_link))["stack"]["links"]["ground"].dump(), "[0,4]");
}

TEST(Stack, ABlockLiesInTheLayerOfItsGuide) {
    const Json links = Json::parse(result_json(study(example_design("23-quick-return"))))["stack"]["links"];
    EXPECT_EQ(links["slider"], links["lever"]);
    EXPECT_EQ(links["ram"].dump(), "[0]");
}

TEST(Stack, WithoutAnOrderItNamesThePairAndACureThatWorks) {
    // Each of three rods lies across the pin that joins the other two.
    using enum JointType;
    Mechanism knot = joined({{Revolute, "a", "b", {0, 0, 0}},
                             {Revolute, "b", "c", {100, 0, 0}},
                             {Revolute, "c", "a", {200, 3, 0}}});
    knot.tracers = {{*knot.find_link("b"), {240, 3, 0}}, {*knot.find_link("c"), {-40, 0, 0}}};
    Design design{.task = SketchTask{knot}, .parts = {10}};
    const Study stuck = study(design);
    EXPECT_TRUE(Json::parse(result_json(stuck))["stack"].is_null());
    EXPECT_THAT(notes_of(stuck),
                testing::Contains(testing::ContainsRegex(
                    "cannot be stacked: [abc] meets pin [ABC] .* Bending [abc] cures that")));
    design.task = must(with_links_bent_clear(stuck).sketch);
    EXPECT_TRUE(stack_in(study(design)).holds());
}

TEST(Stack, BuildableKeepsTheSearchToLinkagesThatHaveAnOrder) {
    PathTask task = outline_task("bolt", 10, 40);
    task.require.buildable = true;
    const Study result = study({.task = task});
    EXPECT_EQ(link_count(result.linkage()->shape), 10U);
    for (std::size_t i = 0; i < result.solution.linkages.size(); ++i) {
        Solution other = result.solution;
        other.chosen = i;
        EXPECT_TRUE(stack_in(study_of(result.design, other)).holds());
    }
}

} // namespace
} // namespace lw::test
