#include "core/io/design/design_file.h"
#include "tests/ui/window_fixture.h"
#include "ui/export/export_preview.h"

#include <QClipboard>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QInputDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMimeData>
#include <QPrinter>
#include <QPushButton>
#include <QTableWidget>
#include <QTest>

namespace lw::test {
namespace {

using testing::HasSubstr;

QPushButton& button_of(QDialog& dialog, const QString& text) {
    const QList<QPushButton*> buttons = dialog.findChildren<QPushButton*>();
    const auto found = std::find_if(buttons.begin(), buttons.end(),
                                    [&](QPushButton* button) { return button->text().remove('&') == text; });
    return *must(found == buttons.end() ? std::nullopt : std::optional(*found));
}

TEST_F(Window, CellsPastedFromASpreadsheetAreMappedAndUndone) {
    const Design before = shown().design;
    QApplication::clipboard()->setText("0\t10\t20\n25\t40,5\t50\n60\t90\t55\n");
    on_dialog([](QDialog& dialog) {
        auto& preview = *dialog.findChild<QTableWidget*>();
        const auto use = [&](int column, const QString& role) {
            qobject_cast<QComboBox*>(preview.cellWidget(0, column))->setCurrentText(role);
        };
        EXPECT_EQ(preview.item(3, 1)->text(), "40,5");
        use(0, "angle");
        EXPECT_FALSE(button_of(dialog, "Import").isEnabled());
        EXPECT_THAT(dialog.findChild<QLabel*>("table_message")->text().toStdString(),
                    HasSubstr("needs a column for the x"));
        use(1, "x");
        use(2, "y");
        button_of(dialog, "Import").click();
    });
    press_key(Qt::Key_V, Qt::ControlModifier);
    ASSERT_EQ(task().poses.size(), 3U);
    EXPECT_EQ(task().poses[1].pose, (Pose2{{40.5, 50}, radians(25)}));
    EXPECT_EQ(task().body.size(), 4U);
    EXPECT_EQ(chosen().verdict.defect, Defect::None);
    press_key(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(shown().design, before);
}

TEST_F(Window, ADroppedTableBringsItsKindAndUnit) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(bench.write("path.csv", "x (in);y (in)\n0;0\n1,5;2\n3;1\n").c_str())});
    QDragEnterEvent enter({500, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent drop({500, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    on_dialog([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); });
    QApplication::sendEvent(window.windowHandle(), &enter);
    QApplication::sendEvent(window.windowHandle(), &drop);
    shown();
    EXPECT_EQ(shown().design.unit, Unit::Inch);
    EXPECT_EQ(std::get<PathTask>(shown().design.task).points.at(1).position, (Vec3{1.5, 2, 0}));
}

TEST_F(Window, APictureIsScaledByTwoClicksAndSavedInTheDesign) {
    QImage image(200, 100, QImage::Format_RGB32);
    image.fill(Qt::red);
    image.save(bench.path("photo.bmp").c_str());
    ASSERT_TRUE(window.importer().take_file(bench.path("photo.bmp").c_str()));
    const Box placed = must(shown().design.picture).box();
    const QPoint left = pixel_of({placed.x.at(0.25), placed.y.middle()});
    const QPoint right = pixel_of({placed.x.at(0.75), placed.y.middle()});
    on_dialog([](QDialog& dialog) {
        dynamic_cast<QInputDialog&>(dialog).setTextValue("500");
        dialog.accept();
    });
    drag(left, left);
    drag(right, right);
    const Picture picture = must(shown().design.picture);
    EXPECT_NEAR(picture.size.x, 1000, 4);
    EXPECT_NEAR(picture.size.y, picture.size.x / 2, 1e-9);
    const QColor seen = window.canvas().grab().toImage().pixelColor(
        pixel_of({picture.box().x.at(0.9), picture.box().y.at(0.9)}));
    EXPECT_GT(seen.red(), seen.green() + 80);

    ASSERT_TRUE(window.files().save_to(bench.path("traced.lkw").c_str()));
    EXPECT_EQ(load_design(bench.path("traced.lkw")).picture, picture);
}

TEST_F(Window, TheExportDialogPreviewsSavesAndKeepsThePartSizes) {
    on_dialog([&](QDialog& dialog) {
        auto& pin = *dialog.findChild<QDoubleSpinBox*>("pin_diameter");
        dialog.findChild<QDoubleSpinBox*>("link_width")->setValue(20);
        pin.setValue(25);
        EXPECT_FALSE(button_of(dialog, "Save…").isEnabled());
        pin.setValue(6);
        const Drawing preview = must(dialog.findChild<ExportPreview*>()->drawing());
        EXPECT_EQ(std::get<Circle>(preview.layers.at(0).shapes.at(0).geometry).radius,
                  3.15); // with the running clearance
        choose_file(bench.path("cut.v2"));
        QTimer::singleShot(0, &button_of(dialog, "Save…"), &QPushButton::click);
    });
    trigger("Export parts…");
    EXPECT_THAT(bench.read("cut.v2.dxf"), HasSubstr("$INSUNITS"));
    EXPECT_EQ(shown().design.parts.pin_diameter, 6);
}

TEST_F(Window, EverySubjectHasAPreviewInEachOfItsFormats) {
    on_dialog([](QDialog& dialog) {
        auto& subject = *dialog.findChild<QComboBox*>("subject");
        auto& format = *dialog.findChild<QComboBox*>("format");
        auto& preview = *dialog.findChild<ExportPreview*>();
        QImage last;
        for (int i = 0; i < subject.count(); ++i) {
            subject.setCurrentIndex(i);
            for (int j = 0; j < format.count(); ++j) {
                format.setCurrentIndex(j);
                EXPECT_TRUE(button_of(dialog, "Save…").isEnabled());
                EXPECT_EQ(preview.drawing().has_value(), !format.currentText().startsWith("CSV"));
            }
            EXPECT_TRUE(subject.currentText() == "Animation" ||
                        std::exchange(last, preview.grab().toImage()) != preview.grab().toImage());
        }
        subject.setCurrentText("Table of a chart");
        button_of(dialog, "Copy").click();
    });
    press_key(Qt::Key_E, Qt::ControlModifier);
    EXPECT_THAT(QApplication::clipboard()->text().toStdString(),
                testing::StartsWith("Input (deg)\tOutput (deg)\n"));
    press_key(Qt::Key_C, Qt::ControlModifier);
    EXPECT_EQ(QApplication::clipboard()->image().size(), 2 * window.canvas().size());
}

TEST_F(Window, APrintedSheetKeepsItsTrueSize) {
    QPrinter printer(QPrinter::HighResolution);
    printer.setOutputFileName(bench.path("print.pdf").c_str());
    printer.setFullPage(true);
    printer.setPageSize(QPageSize(QPageSize::A3));
    printer.setPageOrientation(QPageLayout::Landscape);
    ASSERT_TRUE(paint_page(printer, drawing_for(shown(), {.name = "Printed"})));
    const std::string words = bench.run("pdftotext -bbox print.pdf - | grep Printed").out;
    // The title stands 210 mm from the left of an A4 sheet, which lies in the middle of the A3 page.
    EXPECT_NEAR(std::stod(words.substr(words.find('"') + 1)) * 25.4 / 72, 210 + (420 - 297) / 2.0, 0.4);
}

} // namespace
} // namespace lw::test
