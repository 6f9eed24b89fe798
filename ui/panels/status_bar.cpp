#include "ui/panels/status_bar.h"

#include "core/text/tr.h"
#include "ui/style/theme.h"

#include <QLabel>
#include <QProgressBar>
#include <QToolButton>

namespace lw {

StatusBar::StatusBar(Document& document) : message_(new QLabel), coordinates_(new QLabel) {
    constexpr int announcement_ms = 7000;
    constexpr int unnoticed_ms = 150;
    setSizeGripEnabled(false);
    message_->setObjectName("message");
    message_->setTextFormat(Qt::PlainText);
    message_->setIndent(8);
    // Fixed sizes, so that new text does not lay out the whole window again.
    message_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    coordinates_->setFixedSize(fontMetrics().horizontalAdvance("x -100000.00   y -100000.00 mm"),
                               fontMetrics().height() + 6);
    coordinates_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    coordinates_->setIndent(8);
    coordinates_->setForegroundRole(QPalette::PlaceholderText);
    auto* progress = new QProgressBar;
    progress->setFixedSize(140, fontMetrics().height());
    progress->setFormat(tr("Solving %p%"));
    auto* cancel = new QToolButton;
    cancel->setText(tr("Cancel"));
    cancel->setAutoRaise(true);
    cancel->setFixedHeight(coordinates_->height());
    addWidget(message_, 1);
    addPermanentWidget(progress);
    addPermanentWidget(cancel);
    addPermanentWidget(coordinates_);
    progress->hide();
    cancel->hide();

    BackgroundSolver* solver = &document.solver();
    const auto show_busy = [=] {
        progress->setVisible(solver->busy());
        cancel->setVisible(solver->busy());
    };
    connect(solver, &BackgroundSolver::busy_changed, this, [this, progress, show_busy](bool busy) {
        progress->setValue(0);
        busy ? QTimer::singleShot(unnoticed_ms, this, show_busy) : show_busy();
    });
    connect(solver, &BackgroundSolver::progressed, progress,
            [progress](double fraction) { progress->setValue(static_cast<int>(100 * fraction)); });
    connect(cancel, &QToolButton::clicked, &document, &Document::cancel_solving);
    connect(&document, &Document::refused, this, [this](const QString& reason) { announce(reason, true); });
    connect(&document, &Document::announced, this, [this](const QString& text) { announce(text); });
    connect(&document, &Document::design_changed, this, [this, &document] {
        if (!document.in_gesture()) {
            announce({});
        }
    });
    announcing_.setSingleShot(true);
    announcing_.setInterval(announcement_ms);
    connect(&announcing_, &QTimer::timeout, this, [this] { announce({}); });
}

void StatusBar::set_next_step(const QString& text) {
    next_step_ = text;
    show_message();
}

void StatusBar::set_hint(const QString& text) {
    hint_ = text;
    show_message();
}

void StatusBar::set_coordinates(const QString& text) {
    coordinates_->setText(text);
}

void StatusBar::announce(const QString& text, bool is_warning) {
    if (text.isEmpty() && announcement_.isEmpty()) {
        return;
    }
    announcement_ = text;
    announcing_.start();
    set_warning(*message_, is_warning);
    show_message();
}

void StatusBar::show_message() {
    const QString& lasting = hint_.isEmpty() ? next_step_ : hint_;
    message_->setText(announcement_.isEmpty() ? lasting : announcement_);
}

} // namespace lw
