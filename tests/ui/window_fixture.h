#pragma once

#include "tests/support/workbench.h"
#include "ui/canvas/canvas.h"
#include "ui/classroom/lesson_bar.h"
#include "ui/import/importer.h"
#include "ui/main_window.h"

#include <gmock/gmock.h>

namespace lw::test {

/// The real window, worked with mouse and keyboard events.
class Window : public testing::Test {
protected:
    Window();

    void open_example(const std::string& name);

    /// The study, once solving and painting have caught up.
    const Study& shown();
    const PlanarMotionTask& task() { return std::get<PlanarMotionTask>(window.document().design().task); }
    const Mechanism& sketch() { return std::get<SketchTask>(window.document().design().task).mechanism; }
    const Linkage& chosen() { return shown().solution.linkages.at(must(shown().solution.chosen)); }

    QPoint pixel_of(Vec2 point);
    void move_mouse(QPoint to, Qt::MouseButtons buttons = Qt::NoButton);
    void press_and_move(QPoint from, QPoint to, int steps = 5);
    void drag(QPoint from, QPoint to, int steps = 5);
    void double_click(QPoint at);
    void press_key(Qt::Key key, Qt::KeyboardModifiers modifiers = {});

    /// By its text in a menu, or on a button.
    void trigger(const QString& action);
    void click_button(const QString& text);
    void type_in_table(const QString& table, int row, int column, const QString& text);

    void type_in_field(const QString& field, const QString& text);

    void set_transmission_limit(double in_degrees);

    /// Runs when the next dialog is up. The test fails if none comes.
    void on_dialog(std::function<void(QDialog&)> respond);
    /// Clicks a message box's button, and keeps its text in `dialog_text`.
    void answer_dialog(const QString& button);
    void choose_file(const std::filesystem::path& path);

    template <class Widget>
    Widget& child(const QString& name) {
        return *must(window.findChild<Widget*>(name) != nullptr
                         ? std::optional(window.findChild<Widget*>(name))
                         : std::nullopt);
    }

    void TearDown() override { EXPECT_EQ(dialogs_awaited_, 0); }

    Workbench bench;
    MainWindow window;
    std::string dialog_text;

private:
    int dialogs_awaited_ = 0;
};

} // namespace lw::test
