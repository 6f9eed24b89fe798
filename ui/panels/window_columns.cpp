#include "ui/panels/window_columns.h"

#include "core/mechanism/defects.h"

#include <QCoreApplication>
#include <QEvent>
#include <QSettings>

#include <algorithm>
#include <utility>

namespace lw {
namespace {

enum Column { task_column, canvas_column, linkages_column, derivation_column };

} // namespace

WindowColumns::WindowColumns(QWidget* task, QWidget* canvas, QWidget* linkages, QWidget* derivation) {
    setObjectName("columns");
    setHandleWidth(1);
    for (QWidget* column : {task, canvas, linkages, derivation}) {
        addWidget(column);
        setStretchFactor(count() - 1, column == canvas ? 1 : 0);
        column->installEventFilter(this);
    }
    setCollapsible(canvas_column, false);
    setCollapsible(derivation_column, false);
    derivation->hide();
    connect(this, &QSplitter::splitterMoved, this, &WindowColumns::take_dragged_widths);
}

void WindowColumns::show_derivation(bool shown) {
    dragged_open_ = false;
    widget(derivation_column)->setVisible(shown);
}

void WindowColumns::load_widths() {
    const QSettings settings;
    widths_.task = std::max(settings.value("layout/task_width", widths_.task).toInt(), 0);
    widths_.linkages = std::max(settings.value("layout/linkages_width", widths_.linkages).toInt(), 0);
    apply_widths();
}

void WindowColumns::save_widths() const {
    QSettings settings;
    settings.setValue("layout/task_width", widths_.task);
    settings.setValue("layout/linkages_width", widths_.linkages);
}

void WindowColumns::reset_widths() {
    widths_ = {};
    apply_widths();
}

QSize WindowColumns::minimumSizeHint() const {
    const bool both = !widget(derivation_column)->isHidden() && !widget(linkages_column)->isHidden();
    return QSplitter::minimumSizeHint() -
           QSize(both ? widget(linkages_column)->minimumSizeHint().width() : 0, 0);
}

bool WindowColumns::event(QEvent* event) {
    const bool handled = QSplitter::event(event);
    if (event->type() == QEvent::LayoutRequest && std::exchange(rearranged_, false)) {
        apply_widths();
    }
    return handled;
}

bool WindowColumns::eventFilter(QObject* column, QEvent* event) {
    if (event->type() == QEvent::ShowToParent || event->type() == QEvent::HideToParent) {
        rearranged_ = true;

        QCoreApplication::postEvent(this, new QEvent(QEvent::LayoutRequest));
    }
    return QSplitter::eventFilter(column, event);
}

void WindowColumns::resizeEvent(QResizeEvent* event) {
    QSplitter::resizeEvent(event);
    apply_widths();
}

void WindowColumns::take_dragged_widths() {
    const QList<int> now = sizes();
    const auto take = [&](Column column, int& width) {
        width = widget(column)->isHidden() ? width : now[column];
    };
    take(task_column, widths_.task);
    take(derivation_column, widths_.derivation);
    if (!folded_ || now[linkages_column] > 0) {
        take(linkages_column, widths_.linkages);
        dragged_open_ = true;
        folded_ = false;
    }
}

void WindowColumns::apply_widths() {
    constexpr int least_canvas = 600;

    const auto shown = [&](Column column, int width) { return widget(column)->isHidden() ? 0 : width; };
    const int task = shown(task_column, widths_.task);
    const int derivation = shown(derivation_column, widths_.derivation);
    folded_ =
        derivation > 0 && !dragged_open_ && width() - task - widths_.linkages - derivation < least_canvas;
    const int linkages = folded_ ? 0 : shown(linkages_column, widths_.linkages);
    setSizes({task, std::max(width() - task - linkages - derivation, 1), linkages, derivation});
}

} // namespace lw
