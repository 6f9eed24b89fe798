#include "core/drawing/outlines.h"
#include "core/io/design/design_file.h"
#include "core/views/plots.h"
#include "core/views/scene.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

std::vector<Shape> shapes_in(const Drawing& drawing, const std::string& layer_name) {
    std::vector<Shape> shapes;
    for (const Layer& layer : drawing.layers) {
        if (layer.name == layer_name) {
            shapes.insert(shapes.end(), layer.shapes.begin(), layer.shapes.end());
        }
    }
    return shapes;
}

Drawing scene_of(const Study& result, const Overlays& overlays = {}) {
    return scene(result, {Viewport::fitting(scene_bounds(result), {800, 500}, 56), light_palette, overlays},
                 must(result.motion).resting);
}

TEST(Scene, TheLegendKeepsOffThePointsOfAPath) {
    const Study result = study(load_design(example_file("44-walking-foot")));
    const Drawing drawing = scene_of(result);
    Box legend;
    for (const Vec2 corner : flatten(std::get<Path>(shapes_in(drawing, "legend").at(0).geometry), 1)) {
        legend.include(corner);
    }
    for (const PathPoint& point : std::get<PathTask>(result.design.task).points) {
        EXPECT_FALSE(legend.contains(flat(point.position)));
    }
}

TEST(Plots, ALineIsReadWhicheverWayItRuns) {
    const Plot falling{.x = {}, .y = {}, .lines = {{{30, 1}, {20, 3}, {10, 7}}}};
    EXPECT_EQ(interpolated(falling, 15), 5);
    EXPECT_EQ(interpolated(falling, 35), std::nullopt);
}

TEST(Outlines, ARoundedHullKeepsItsDistanceAllRound) {
    const Polyline triangle{{0, 0}, {4, 0}, {1, 3}, {0, 0}};
    for (const Vec2 point : flatten(rounded_hull(triangle, 0.5), 1e-3)) {
        EXPECT_NEAR(distance(must(nearest_on({&triangle, 1}, point)), point), 0.5, 1e-12);
        EXPECT_FALSE(polygon_contains(triangle, point));
    }
}

TEST(Scene, LabelsOfTheExamplesDoNotOverlap) {
    for (const auto& file : files_in(source("resources/examples"))) {
        std::vector<Box> labels;
        const Study result = study(load_design(file));
        const Drawing drawing = scene_of(result);
        for (const char* layer : {"poses", "transmission angle"}) {
            for (const Shape& shape : shapes_in(drawing, layer)) {
                if (std::holds_alternative<Text>(shape.geometry)) {
                    for (const Box& other : labels) {
                        EXPECT_EQ(shared_area(other, bounds_of(shape)), 0) << file;
                    }
                    labels.push_back(bounds_of(shape));
                }
            }
        }
        EXPECT_EQ(labels.empty(), !must(result.motion).has_transmission) << file;
    }
}

TEST(Scene, EachOfCloselySetPosesIsNearestToItsOwnNumber) {
    const Study result = study(load_design(source("tests/data/designs/lid-repaired.lkw")));
    const std::vector<TaskPose>& poses = std::get<PlanarMotionTask>(result.design.task).poses;
    std::string nearest;
    for (const Shape& shape : shapes_in(scene_of(result), "poses")) {
        if (const auto* text = std::get_if<Text>(&shape.geometry)) {
            const Vec2 at = bounds_of(shape).centre();
            const auto pose = std::min_element(poses.begin(), poses.end(), [&](const auto& a, const auto& b) {
                return distance(a.pose.position, at) < distance(b.pose.position, at);
            });
            nearest += text->content + "→" + std::to_string(pose - poses.begin() + 1) + " ";
        }
    }
    EXPECT_EQ(nearest, "1→1 2→2 3→3 ");
}

TEST(Scene, ADialsPointerShowsAReversedLink) {
    FunctionTask task = std::get<FunctionTask>(load_design(example_file("10-gripper")).task);
    task.symmetric = false;
    const auto labels = [&] {
        std::string all;
        for (const Shape& shape : shapes_in(scene_of(study({.task = task})), "dials")) {
            all += std::holds_alternative<Text>(shape.geometry) ? std::get<Text>(shape.geometry).content + ";"
                                                                : "";
        }
        return all;
    };
    EXPECT_THAT(labels(), testing::HasSubstr("input 30°;"));
    task.input_zero = pi;
    EXPECT_THAT(labels(), testing::HasSubstr("input 30°, link at +180°;"));
}

TEST(Scene, ThePathIsColouredAgainstTheDesignersLimit) {
    const auto has_poor_stretch = [](double limit) {
        // This crank-rocker's least transmission angle is 54.3°.
        const Study result =
            study({.task = FourBarTask{{4, 1, 3.5, 3}}, .transmission_limit = radians(limit)});
        const std::vector<Shape> shapes = shapes_in(scene_of(result), "coupler curve");
        return std::any_of(shapes.begin(), shapes.end(),
                           [](const Shape& shape) { return shape.style.stroke == light_palette.bad; });
    };
    EXPECT_FALSE(has_poor_stretch(54));
    EXPECT_TRUE(has_poor_stretch(55));
}

TEST(Scene, TheBranchOverlayShowsTheOtherAssembly) {
    const Study result = study({.task = FourBarTask{{4, 1, 3.5, 3}}});
    EXPECT_FALSE(shapes_in(scene_of(result), "other assembly").empty());
    EXPECT_TRUE(shapes_in(scene_of(result, {.branches = false}), "other assembly").empty());
}

TEST(Plots, AVelocityStopsShortOfItsDeadPoints) {
    const Study result = study({.task = FourBarTask{{4, 3, 3, 2}}});
    const Plot velocity = plot_of(Quantity::Velocity, result);
    const Plot output = plot_of(Quantity::Output, result);
    ASSERT_FALSE(velocity.lines.empty());
    EXPECT_NEAR(output.lines.back().back().x, 90, 1e-9);
    EXPECT_LT(velocity.lines.back().back().x, 90);
    EXPECT_LT(velocity.y.range.length(), 20);
}

} // namespace
} // namespace lw::test
