#include "tests/ui/window_fixture.h"

#include "core/io/design/design_file.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QTableView>
#include <QTest>

namespace lw::test {

Window::Window() {
    window.resize(1366, 768);
    window.show();
    window.activateWindow();
    EXPECT_TRUE(QTest::qWaitForWindowActive(&window));
    open_example("01-transfer");
}

void Window::open_example(const std::string& name) {
    window.document().replace(load_design(example_file(name)));
    shown();
}

const Study& Window::shown() {
    QApplication::processEvents(); // a table commits what was typed from the event loop
    window.document().solver().wait();
    QApplication::processEvents();
    return window.document().study();
}

QPoint Window::pixel_of(Vec2 point) {
    const Vec2 at = window.canvas().view().viewport.to_pixels(point);
    return QPointF(at.x, at.y).toPoint();
}

void Window::move_mouse(QPoint to, Qt::MouseButtons buttons) {
    QMouseEvent event(QEvent::MouseMove, to, window.canvas().mapToGlobal(to), Qt::NoButton, buttons, {});
    QApplication::sendEvent(&window.canvas(), &event);
    shown();
}

void Window::press_and_move(QPoint from, QPoint to, int steps) {
    shown();
    QTest::mousePress(&window.canvas(), Qt::LeftButton, {}, from);
    for (int step = 1; step <= steps; ++step) {
        move_mouse(from + (to - from) * step / steps, Qt::LeftButton);
    }
}

void Window::drag(QPoint from, QPoint to, int steps) {
    press_and_move(from, to, steps);
    QTest::mouseRelease(&window.canvas(), Qt::LeftButton, {}, to);
    shown();
}

void Window::double_click(QPoint at) {
    QTest::mouseClick(&window.canvas(), Qt::LeftButton, {}, at);
    QTest::mouseDClick(&window.canvas(), Qt::LeftButton, {}, at);
    QTest::mouseRelease(&window.canvas(), Qt::LeftButton, {}, at);
    shown();
}

void Window::press_key(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    window.activateWindow();
    EXPECT_TRUE(QTest::qWaitForWindowActive(&window));
    window.canvas().setFocus();
    QTest::keyClick(&window.canvas(), key, modifiers);
    shown();
}

void Window::trigger(const QString& action) {
    for (QAction* candidate : window.findChildren<QAction*>()) {
        if (candidate->text().remove('&') == action) {
            candidate->trigger();
            shown();
            return;
        }
    }
    FAIL() << "no action " << action.toStdString();
}

void Window::click_button(const QString& text) {
    for (QAbstractButton* button : window.findChildren<QAbstractButton*>()) {
        if ((button->text() == text || button->text().remove('&').startsWith(text + " ")) &&
            button->isVisible()) {
            QTest::mouseClick(button, Qt::LeftButton, {}, {6, button->height() / 2});
            shown();
            return;
        }
    }
    FAIL() << "no button " << text.toStdString();
}

void Window::type_in_table(const QString& table, int row, int column, const QString& text) {
    auto& view = child<QTableView>(table);
    view.setCurrentIndex(view.model()->index(row, column));
    QTest::keyClick(&view, Qt::Key_F2);
    auto* editor = qobject_cast<QLineEdit*>(view.indexWidget(view.currentIndex()));
    ASSERT_NE(editor, nullptr);
    QTest::keyClicks(editor, text);
    QTest::keyClick(editor, Qt::Key_Return);
    shown();
}

void Window::type_in_field(const QString& field, const QString& text) {
    auto& edit = child<QLineEdit>(field);
    edit.selectAll();
    QTest::keyClicks(&edit, text + "\r");
    shown();
}

void Window::set_transmission_limit(double in_degrees) {
    child<QDoubleSpinBox>("transmission_limit").setValue(in_degrees);
    shown();
}

void Window::on_dialog(std::function<void(QDialog&)> respond) {
    ++dialogs_awaited_;
    auto* poll = new QTimer(&window);
    QObject::connect(poll, &QTimer::timeout, poll, [this, poll, respond = std::move(respond)] {
        if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget())) {
            poll->stop();
            --dialogs_awaited_;
            respond(*dialog);
        }
    });
    poll->start(5);
}

void Window::answer_dialog(const QString& button) {
    on_dialog([this, button](QDialog& dialog) {
        auto& box = dynamic_cast<QMessageBox&>(dialog);
        dialog_text = box.text().toStdString();
        for (QAbstractButton* candidate : box.buttons()) {
            if (candidate->text().remove('&') == button) {
                candidate->click();
                return;
            }
        }
        ADD_FAILURE() << "no button " << button.toStdString();
        box.reject();
    });
}

void Window::choose_file(const std::filesystem::path& path) {
    on_dialog([path](QDialog& dialog) {
        dialog.findChild<QLineEdit*>("fileNameEdit")->setText(path.c_str());
        dialog.accept();
    });
}

} // namespace lw::test
