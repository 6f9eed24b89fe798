#include "ui/classroom/working_dialog.h"

#include "core/drawing/report_figures.h"
#include "ui/canvas/paint.h"
#include "ui/classroom/working_dialog.h"
#include "ui/export/report.h"
#include "ui/style/theme.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QPainter>
#include <QPushButton>
#include <QScrollBar>
#include <QTextBrowser>

namespace lw {

namespace {

class LoopPicture : public QWidget {
public:
    LoopPicture(const Document& document, const Playback& playback)
        : document_(document), playback_(playback) {
        setAccessibleName(WorkingDialog::tr("Line and circle"));
        setFixedSize(300, 300);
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

WorkingDialog::WorkingDialog(const Document& document, const Playback& playback, QWidget* parent)
    : QDialog(parent), document_(document), playback_(playback),
      design_(text_view("design_working", tr("Working"))),
      posture_(text_view("posture_working", tr("This posture"))),
      picture_(new LoopPicture(document, playback)) {
    setWindowTitle(tr("The working"));
    posture_->setFixedWidth(picture_->width());
    auto* side = new QVBoxLayout;
    side->setSpacing(0);
    side->addWidget(picture_);
    side->addWidget(posture_, 1);
    auto* row = new QHBoxLayout;
    row->addWidget(design_, 1);
    row->addLayout(side);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons->addButton(tr("Export a &report…"), QDialogButtonBox::ActionRole), &QPushButton::clicked,
            this, &WorkingDialog::report_wanted);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* whole = new QVBoxLayout(this);
    whole->addLayout(row, 1);
    whole->addWidget(buttons);
    resize(900, 520);
    connect(&document, &Document::study_changed, this, &WorkingDialog::show_design);
    connect(&playback, &Playback::moved, this, &WorkingDialog::show_posture);
}

void WorkingDialog::showEvent(QShowEvent* event) {
    QDialog::showEvent(event);
    show_design();
}

void WorkingDialog::show_design() {
    if (isVisible()) {
        const int scrolled = design_->verticalScrollBar()->value();
        design_->setHtml(working_html(design_working(document_.study())));
        design_->verticalScrollBar()->setValue(scrolled);
        show_posture();
    }
}

void WorkingDialog::show_posture() {
    if (isVisible()) {
        posture_->setHtml(working_html({posture_working(document_.study(), playback_.input())}));
        const bool has_loop = line_and_circle(document_.study(), playback_.input()).has_value();
        picture_->setVisible(has_loop);
        posture_->setVisible(has_loop);
        picture_->update();
    }
}

} // namespace lw
