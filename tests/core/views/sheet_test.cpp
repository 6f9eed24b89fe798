#include "core/drawing/outlines.h"
#include "core/fabrication/layout.h"
#include "core/io/design/design_file.h"
#include "core/io/export/dxf.h"
#include "core/mechanism/elements/cylinder.h"
#include "core/views/sheet.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

/// Every linkage of every example, of all joint types.
std::vector<Study> every_example_linkage() {
    std::vector<Study> studies;
    for (const auto& file : files_in(source("resources/examples"))) {
        Design design = load_design(file);
        for (const Linkage& linkage : solve(design.task).linkages) {
            design.chosen = linkage.shape;
            studies.push_back(study(design, {.preview = true}));
        }
    }
    return studies;
}

bool meet(const Polyline& a, const Polyline& b) {
    for (std::size_t i = 1; i < a.size(); ++i) {
        for (std::size_t j = 1; j < b.size(); ++j) {
            if (segment_distance({a[i - 1], a[i]}, {b[j - 1], b[j]}) == 0) {
                return true;
            }
        }
    }
    return (a.front() == a.back() && polygon_contains(a, b.front())) ||
           (b.front() == b.back() && polygon_contains(b, a.front()));
}

/// The outline of each dimension's line and of its figure, in pairs.
std::vector<Polyline> dimension_marks(const Drawing& drawing) {
    std::vector<Polyline> marks;
    for (const Layer& layer : drawing.layers) {
        if (layer.name == "dimensions") {
            marks.push_back(flatten(std::get<Path>(layer.shapes.front().geometry), 1));
            marks.push_back(corners_of(std::get<Text>(layer.shapes.back().geometry)));
            marks.back().push_back(marks.back().front());
        }
    }
    return marks;
}

TEST(Sheet, NoDimensionLiesOnAnotherAndAllIsOnThePaper) {
    std::size_t dimensions = 0;
    const std::vector<Study> studies = every_example_linkage();
    for (const Study& result : studies) {
        const Drawing drawing = sheet(result, all_papers[0], must(result.motion).resting, result.design.name);
        SCOPED_TRACE(result.design.name + std::to_string(must(result.solution.chosen)));
        const std::vector<Polyline> marks = dimension_marks(drawing);
        dimensions += marks.size() / 2;
        for (std::size_t i = 0; i < marks.size(); ++i) {
            for (std::size_t j = 0; j < i - i % 2; ++j) {
                EXPECT_FALSE(meet(marks[i], marks[j]));
            }
        }
        for (const Layer& layer : drawing.layers) {
            for (const Shape& shape : layer.shapes) {
                const Box box = bounds_of(shape);
                EXPECT_TRUE(drawing.page.contains(box.low()) && drawing.page.contains(box.high()))
                    << layer.name;
            }
        }
        EXPECT_NEAR(drawing.page.size().x * drawing.millimetres_per_unit, 297, 1e-9);
    }
    EXPECT_GT(dimensions, 4 * std::count_if(studies.begin(), studies.end(), [](const Study& result) {
                              return result.motion->mechanism.is_planar();
                          }));
}

std::vector<std::string> texts_of(const Drawing& drawing) {
    std::vector<std::string> texts;
    for (const Layer& layer : drawing.layers) {
        for (const Shape& shape : layer.shapes) {
            if (const auto* text = std::get_if<Text>(&shape.geometry);
                text != nullptr && drawing.page.contains(text->anchor)) {
                texts.push_back(text->content);
            }
        }
    }
    return texts;
}

TEST(Sheet, ALongTableLeavesRoomForTheNext) {
    Design design = load_design(example_file("22-jansen"));
    auto& sketch = std::get<SketchTask>(design.task).mechanism;
    for (int i = 0; i < 20; ++i) {
        sketch.tracers.push_back({sketch.tracers.front().link, {1.0 * i, 5, 0}});
    }
    EXPECT_THAT(texts_of(sheet(study(design), all_papers[0], 0, "")),
                testing::IsSupersetOf({"Lengths", "Pivots, as drawn"}));
}

TEST(Sheet, PosesInSpaceAreOnThePaperEvenWithoutALinkage) {
    const SpatialMotionTask task{
        .poses = {{AxisAngle{}, {5000, 3000, 0}}, {AxisAngle{{1, 1, 0}, 0.5}, {5040, 3010, 20}}}};
    const Drawing drawing = sheet(study({.task = task}), all_papers[0], 0, "");
    const auto poses = std::find_if(drawing.layers.begin(), drawing.layers.end(), [](const Layer& layer) {
        return layer.name == "poses" && !layer.shapes.empty();
    });
    ASSERT_NE(poses, drawing.layers.end());
    EXPECT_TRUE(drawing.page.contains(bounds_of(poses->shapes.front()).centre()));
}

TEST(Parts, EachHasItsOwnLayerWhateverItIsCalled) {
    Assembly assembly{{4, 1, 0, 1}};
    for (const char* name : {"ось", "Ось", "a/b", "a:b", "Crank", "crank", "Labels", "Defpoints"}) {
        assembly.parts.push_back({.name = name, .solid = {{Plate{rounded_box({}, {5, 2}, 1)}}}});
    }
    const std::string dxf = to_dxf(cutting_drawing(assembly, {}, Unit::Millimetre).drawing, Unit::Millimetre);
    for (const std::string layer : {R"(\U+043E\U+0441\U+044C)", R"(\U+041E\U+0441\U+044C 2)", "a_b", "a_b 2",
                                    "Crank", "crank 2", "Labels part", "labels", "Defpoints 2"}) {
        EXPECT_THAT(dxf, testing::HasSubstr("\n  8\n" + layer + "\n"));
    }
}

} // namespace
} // namespace lw::test
