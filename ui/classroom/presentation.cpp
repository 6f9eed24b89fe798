#include "ui/classroom/presentation.h"

#include "core/text/tr.h"
#include "ui/canvas/canvas.h"

#include <QMenu>
#include <QMenuBar>

namespace lw {

Presentation::Presentation(QMainWindow& window, Document& document, Canvas& canvas, QWidget& stage,
                           QWidgetList put_away)
    : QObject(&window), window_(window), canvas_(canvas), stage_(stage), put_away_(std::move(put_away)),
      switch_(new QAction(tr("&Presentation"), this)) {
    switch_->setCheckable(true);
    switch_->setShortcuts({Qt::Key_F11, Qt::Key_F5});
    connect(switch_, &QAction::toggled, this, &Presentation::present);
    const auto add_key = [&](Qt::Key key, const std::function<void()>& act) {
        keys_.push_back(new QAction(this));
        keys_.back()->setShortcut(key);
        connect(keys_.back(), &QAction::triggered, this, act);
    };
    const auto choose_next = [&document](std::ptrdiff_t step) {
        const Solution& solution = document.study().solution;
        if (const auto count = std::ssize(solution.linkages); solution.chosen) {
            document.choose((static_cast<std::ptrdiff_t>(*solution.chosen) + count + step) % count);
        }
    };
    add_key(Qt::Key_Escape, [this, &document] {
        document.in_gesture() ? document.cancel_gesture() : switch_->setChecked(false);
    });
    add_key(Qt::Key_Down, [=] { choose_next(1); });
    add_key(Qt::Key_Up, [=] { choose_next(-1); });
}

void Presentation::present(bool on) {
    constexpr double magnification = 1.6;
    // A hidden menu bar's shortcuts are dead, so the window holds its menus meanwhile.
    for (QAction* action : keys_ + window_.menuBar()->actions()) {
        on ? window_.addAction(action) : window_.removeAction(action);
    }
    for (QWidget* widget : put_away_) {
        widget->setVisible(!on);
    }
    QFont font;
    if (on) {
        font.setPointSizeF(magnification * font.pointSizeF());
    }
    stage_.setFont(font);
    canvas_.set_magnification(on ? magnification : 1);
    canvas_.setFocus();
    window_.setWindowState(window_.windowState().setFlag(Qt::WindowFullScreen, on));
}

} // namespace lw
