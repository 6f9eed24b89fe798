#include "core/io/design/design_file.h"
#include "core/math/geometry/polygons.h"
#include "core/views/scene.h"
#include "tests/ui/window_fixture.h"
#include "ui/workspaces/planar_motion/map_view.h"

#include <QTabWidget>
#include <QTableWidget>
#include <QTest>

namespace lw::test {

namespace {

class WorkingWindow : public Window {
protected:
    void open_tab(const QString& name) {
        for (QTabWidget* tabs : window.findChildren<QTabWidget*>()) {
            for (int i = 0; i < tabs->count(); ++i) {
                tabs->setCurrentIndex(tabs->tabText(i) == name ? i : tabs->currentIndex());
            }
        }
    }

    bool draws(const std::string& layer) {
        const Drawing drawing = still_scene(shown(), window.canvas().view());
        return std::any_of(drawing.layers.begin(), drawing.layers.end(),
                           [&](const Layer& one) { return one.name == layer && !one.shapes.empty(); });
    }
};

TEST_F(WorkingWindow, AClickOnTheMapChoosesThatLinkage) {
    trigger("Solution map");
    auto& view = child<MapView>("map");
    view.grab();
    const SolutionMap map = must(view.map());
    const auto best = std::max_element(map.cells.begin(), map.cells.end(), [](const auto& a, const auto& b) {
        return (a.works() ? a.min_transmission : 0) < (b.works() ? b.min_transmission : 0);
    });
    const auto cell = static_cast<std::size_t>(best - map.cells.begin());
    QTest::mouseClick(&view, Qt::LeftButton, {}, view.position_of(cell % 256, cell / 256));
    EXPECT_EQ(task().picks.size(), 2U);
    EXPECT_EQ(chosen().verdict.defect, Defect::None);
    EXPECT_NEAR(chosen().verdict.min_transmission, best->min_transmission, 0.1);
    EXPECT_TRUE(draws("partners"));
}

TEST_F(WorkingWindow, TheMapsPreviewEndsWithTheDesignThatItWasFor) {
    trigger("Solution map");
    auto& view = child<MapView>("map");
    view.grab();
    bool previewing = false;
    const QObject listener;
    QObject::connect(&view, &MapView::previewed, &listener,
                     [&](const std::optional<Linkage>& linkage) { previewing = linkage.has_value(); });
    QTest::keyClick(&view, Qt::Key_Right);
    ASSERT_TRUE(previewing);
    type_in_table("poses", 1, 0, "31");
    EXPECT_FALSE(previewing);
}

TEST_F(WorkingWindow, TheComparisonCatchesUpAfterADrag) {
    trigger("Pin the linkage");
    trigger("Compare pinned linkages…");
    const auto figures = [&] {
        const auto& table = child<QTableWidget>("comparison");
        QString all;
        for (int row = 0; row < table.rowCount(); ++row) {
            all += table.model()->index(row, 0).data().toString();
        }
        return all;
    };
    const QString before = figures();
    const QPoint pose = pixel_of(task().poses[1].pose.position);
    drag(pose, pose + QPoint(8, 0));
    EXPECT_NE(figures(), before);
}

TEST_F(WorkingWindow, ADrawnRegionHoldsTheFixedPivots) {
    open_tab("Limits");
    trigger("For the fixed pivots");
    drag(pixel_of({-60, 60}), pixel_of({140, -20}));
    const PivotRegion region = task().require.fixed_region;
    ASSERT_EQ(region.size(), 4U);
    ASSERT_EQ(chosen().verdict.defect, Defect::None);
    for (const Linkage& linkage : shown().solution.linkages) {
        EXPECT_TRUE(region_holds(
            region, in_plane(pivot(linkage.four_bar().driver, DyadEnd::Fixed).value_or(Vec2{})), false));
    }
    click_button("Require μ ≥ the limit");
    set_transmission_limit(89);
    EXPECT_TRUE(shown().solution.linkages.empty());
}

TEST_F(WorkingWindow, TypedTolerancesRepairTheLandingGear) {
    open_example("05-landing-gear");
    ASSERT_NE(chosen().verdict.defect, Defect::None);
    open_tab("Tolerances");
    type_in_table("tolerances", 0, 0, QString::number(0.1 * shown().solution.size));
    type_in_table("tolerances", 0, 1, "5");
    click_button("Copy to all");
    EXPECT_EQ(chosen().verdict.defect, Defect::None);
    EXPECT_TRUE(draws("tolerances"));
}

TEST_F(WorkingWindow, TheNearestWorkingDesignIsOneUndoStep) {
    open_example("05-landing-gear");
    const Design before = window.document().design();
    trigger("Find a usable linkage with nearby poses");
    EXPECT_EQ(chosen().verdict.defect, Defect::None);
    EXPECT_NE(task(), std::get<PlanarMotionTask>(before.task));
    window.document().undo();
    EXPECT_EQ(shown().design, before);
}

TEST_F(WorkingWindow, PinnedLinkagesAreComparedAndSaved) {
    const LinkageShape first = chosen().shape;
    trigger("Pin the linkage");
    window.document().choose(2);
    trigger("Compare pinned linkages…");
    EXPECT_EQ(child<QTableWidget>("comparison").columnCount(), 2);
    EXPECT_TRUE(draws("pinned linkages"));
    EXPECT_EQ(parse_design(format_design(window.document().design_to_save())).pinned.at(0).shape, first);
    click_button("Choose");
    EXPECT_EQ(chosen().shape, first);
}

} // namespace

} // namespace lw::test
