#include "ui/export/export_preview.h"

#include "core/text/tr.h"
#include "render/paint.h"
#include "render/qt_text.h"

#include <QPainter>

namespace lw {

QString csv_with_tabs(QString csv) {
    bool is_quoted = false;
    for (QChar& letter : csv) {
        is_quoted = is_quoted != (letter == '"');
        letter = letter == ',' && !is_quoted ? QChar('\t') : letter;
    }
    return csv;
}

ExportPreview::ExportPreview() {
    setObjectName("preview");
    setAccessibleName(tr("Preview"));
    setMinimumSize(420, 320);
    animation_.setInterval(1000 / gif_frames_per_second);
}

void ExportPreview::show_nothing() {
    animation_.stop();
    animation_.disconnect(this);
    drawing_.reset();
    rows_.clear();
    update();
}

void ExportPreview::show_export(const Study& study, const ExportRequest& request) {
    show_nothing();
    if (request.format == Format::Csv) {
        rows_ = csv_with_tabs(qt(encode(study, request).value_or(""))).split('\n', Qt::SkipEmptyParts);
        return;
    }
    drawing_ = drawing_for(study, request);
    if (request.subject == Subject::Animation) {
        connect(&animation_, &QTimer::timeout, this, [this, &study, request, frame = 0]() mutable {
            frame = (frame + 1) % frame_count(study);
            drawing_ = drawing_for(study, request, frame);
            update();
        });
        animation_.start();
    }
}

void ExportPreview::paint_table(QPainter& painter) const {
    painter.fillRect(rect(), palette().base());
    const int pitch = fontMetrics().height() + 4;
    std::vector<int> widths(rows_.value(0).count('\t') + 1);
    for (int row = 0; row < rows_.size() && row * pitch < height(); ++row) {
        const QStringList cells = rows_[row].split('\t');
        for (std::size_t column = 0; column < widths.size(); ++column) {
            widths[column] = std::max(widths[column],
                                      fontMetrics().horizontalAdvance(cells.value(static_cast<int>(column))));
        }
    }
    for (int row = 0; row < rows_.size() && row * pitch < height(); ++row) {
        painter.setPen(palette().color(row == 0 ? QPalette::PlaceholderText : QPalette::Text));
        const QStringList cells = rows_[row].split('\t');
        int right = 0;
        for (int column = 0; column < cells.size() && right < width(); ++column) {
            right += widths.at(column) + 12;
            painter.drawText(QRect(0, 6 + row * pitch, right, pitch), Qt::AlignRight, cells[column]);
        }
    }
}

void ExportPreview::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().midlight());
    if (!rows_.isEmpty()) {
        paint_table(painter);
    } else if (drawing_) {
        QRect page({}, pixels_for(*drawing_, size() - QSize(24, 24)));
        page.moveCenter(rect().center());
        // A cutter's hairline is far thinner than a pixel of the preview.
        Drawing shown = *drawing_;
        for (Layer& layer : shown.layers) {
            for (Shape& shape : layer.shapes) {
                shape.style.width = std::max(shape.style.width, 0.7 * shown.page.size().x / page.width());
            }
        }
        painter.drawImage(page, to_image(shown, page.size() * devicePixelRatioF()));
    }
}

} // namespace lw
