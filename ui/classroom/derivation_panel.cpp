#include "ui/classroom/derivation_panel.h"

#include "core/text/tr.h"
#include "core/views/report_figures.h"
#include "render/paint.h"
#include "render/report.h"
#include "ui/panels/buttons.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QScrollBar>
#include <QTextBrowser>

namespace lw {

namespace {

class LoopPicture : public QWidget {
public:
    LoopPicture(const Document& document, const Playback& playback)
        : document_(document), playback_(playback) {
        setAccessibleName(DerivationPanel::tr("Line and circle"));
        setFixedSize(232, 220);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), palette().base());
        if (const std::optional<LineAndCircle> loop = line_and_circle(document_.study(), playback_.input())) {
            paint(painter, line_and_circle_picture(*loop, {1.0 * width(), 1.0 * height()}, current_palette()),
                  rect());
        }
    }

private:
    const Document& document_;
    const Playback& playback_;
};

QTextBrowser* text_view(const char* name, const QString& title) {
    auto* view = new QTextBrowser;
    view->setObjectName(name);
    view->setAccessibleName(title);
    view->setFrameShape(QFrame::NoFrame);
    view->document()->setDocumentMargin(12);
    return view;
}

} // namespace

DerivationPanel::DerivationPanel(const Document& document, const Playback& playback)
    : document_(document), playback_(playback), design_(text_view("design_derivation", tr("Derivation"))),
      posture_(text_view("posture_derivation", tr("This posture"))),
      picture_(new LoopPicture(document, playback)) {
    setObjectName("derivation");
    auto* top = new QHBoxLayout;
    top->setContentsMargins(12, 2, 6, 2);
    top->addWidget(make_heading(tr("The derivation")), 1);
    top->addWidget(text_button(tr("Export a report…"),
                               tr("A PDF with the sheet, the charts and the derivation"), this,
                               [this] { emit report_wanted(); }));
    top->addWidget(
        text_button(tr("Close"), tr("Close the derivation (Ctrl+K)"), this, [this] { emit dismissed(); }));
    posture_->setFixedHeight(picture_->height());
    auto* below = new QHBoxLayout;
    below->setSpacing(0);
    below->addWidget(posture_, 1);
    below->addWidget(picture_);
    auto* whole = new QVBoxLayout(this);
    whole->setContentsMargins(0, 0, 0, 0);
    whole->setSpacing(2);
    whole->addLayout(top);
    whole->addWidget(design_, 1);
    whole->addLayout(below);
    connect(&document, &Document::study_changed, this, &DerivationPanel::show_design);
    connect(&playback, &Playback::moved, this, &DerivationPanel::show_posture);
}

void DerivationPanel::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    show_design();
}

void DerivationPanel::show_design() {
    if (isVisible()) {
        const int scrolled = design_->verticalScrollBar()->value();
        design_->setHtml(derivation_html(design_derivation(document_.study())));
        design_->verticalScrollBar()->setValue(scrolled);
        show_posture();
    }
}

void DerivationPanel::show_posture() {
    if (isVisible()) {
        posture_->setHtml(derivation_html({posture_derivation(document_.study(), playback_.input())}));
        const bool has_loop = line_and_circle(document_.study(), playback_.input()).has_value();
        picture_->setVisible(has_loop);
        posture_->setVisible(has_loop);
        picture_->update();
    }
}

} // namespace lw
