#include "core/study/building.h"
#include "tests/ui/window_fixture.h"
#include "ui/building/assembly_viewer.h"

#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QTabWidget>
#include <QTimer>

#include <gmock/gmock.h>

namespace lw::test {
namespace {

void open_shapes_tab(MainWindow& window) {
    for (QTabWidget* tabs : window.findChildren<QTabWidget*>()) {
        for (int tab = 0; tab < tabs->count(); ++tab) {
            if (tabs->tabText(tab) == "Shapes") {
                tabs->setCurrentIndex(tab);
            }
        }
    }
}

TEST_F(Window, AnObstacleIsDrawnAndTypedAndCannotBeMadeToCrossItself) {
    open_example("22-jansen");
    open_shapes_tab(window);
    const Vec2 foot = flat(sketch().tracers.front().point);
    trigger("Obstacle");
    drag(pixel_of(foot + Vec2{-10, -5}), pixel_of(foot + Vec2{10, 8}));
    const auto outline = [&] { return obstacles_of(window.document().design().task)->at(0).outline; };
    EXPECT_TRUE(polygon_contains(outline(), foot));
    EXPECT_TRUE(must(shown().building->clearance).first_contact);
    EXPECT_THAT(child<QWidget>("verdict").accessibleName().toStdString(),
                testing::HasSubstr("hits an obstacle"));
    EXPECT_TRUE(child<QWidget>("clearance_chart").isVisible());
    EXPECT_TRUE(shown().building->stacking);

    const Polyline before = outline();
    type_in_table("corners", 0, 0, QString::number(before[0].x - 1));
    EXPECT_NE(outline(), before);
    window.document().undo();
    shown();
    drag(pixel_of(before[0]), pixel_of(before[2] + Vec2{8, -6}), 1);
    EXPECT_EQ(outline_fault(outline()), std::nullopt);
    window.document().edit({}, [&](Design& design) { obstacles_of(design.task)->at(0).outline = before; });
    type_in_table("corners", 1, 1, "500");
    EXPECT_EQ(outline(), before);
    EXPECT_THAT(child<QLabel>("shape_hint").text().toStdString(), testing::HasSubstr("crosses itself"));
    type_in_table("corners", 2, 1, "600");
    EXPECT_EQ(outline()[1].y, 500);
}

TEST_F(Window, TheAssemblyFollowsThePartSizesThatAreTyped) {
    open_example("22-jansen");
    on_dialog([&](QDialog& dialog) {
        EXPECT_THAT(dialog.findChild<QLabel*>("assembly_message")->text().toStdString(),
                    testing::HasSubstr("on 4 layers"));
        dialog.findChild<QDoubleSpinBox*>("pin_diameter")->setValue(3);
        shown();
        QCoreApplication::processEvents();
        const PartSizes sizes = must(dialog.findChild<AssemblyViewer*>()->build()).assembly.sizes;
        EXPECT_EQ(sizes.pin_diameter, 3);
        EXPECT_GT(sizes.running_clearance, 0);
        dialog.reject();
    });
    trigger("Assembly and part sizes…");
    EXPECT_EQ(window.document().design().parts.pin_diameter, 3);
}

TEST_F(Window, RoundingToStockIsOneStepToUndo) {
    open_example("59-chest");
    const Design before = shown().design;
    // A dialog of progress may come first.
    QTimer waiting;
    QObject::connect(&waiting, &QTimer::timeout, [&] {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (const QLabel* outcome = dialog != nullptr ? dialog->findChild<QLabel*>("rounding") : nullptr) {
            EXPECT_THAT(outcome->text().toStdString(), testing::HasSubstr("The rms error was 0"));
            dialog->accept();
        }
    });
    waiting.start(10);
    trigger("Round to stock…");
    EXPECT_NEAR(std::remainder(distance(sketch().joints[0].point, sketch().joints[1].point), 0.5), 0, 1e-7);
    EXPECT_GE(must(shown().building->clearance).least.gap.distance, 0);
    window.document().undo();
    EXPECT_EQ(shown().design, before);
}

} // namespace
} // namespace lw::test
