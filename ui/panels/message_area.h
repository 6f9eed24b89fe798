#pragma once

#include "ui/style/theme.h"

#include <QLabel>
#include <QScrollArea>

namespace lw {

/// Paragraphs of plain text, which scroll if there are many.
class MessageArea : public QScrollArea {
public:
    explicit MessageArea(const char* name) : label_(new QLabel) {
        label_->setObjectName(name);
        label_->setWordWrap(true);
        label_->setTextFormat(Qt::PlainText);
        label_->setAlignment(Qt::AlignTop);
        setWidget(label_);
        setWidgetResizable(true);
        setFrameShape(QFrame::NoFrame);
        setFocusPolicy(Qt::NoFocus);
        setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    }

    void show_lines(const QStringList& lines, bool is_warning) {
        set_warning(*label_, is_warning);
        label_->setText(lines.join("\n\n"));
    }

private:
    QLabel* label_;
};

} // namespace lw
