#pragma once

#include "render/exporter.h"

#include <QTimer>
#include <QWidget>

namespace lw {

/// Shows what an export will hold: the page, the running animation, or a table's first rows.
class ExportPreview : public QWidget {
    Q_OBJECT

public:
    ExportPreview();

    /// Throws as the export itself would. The study must outlive the preview.
    void show_export(const Study& study, const ExportRequest& request);
    void show_nothing();

    const std::optional<Drawing>& drawing() const { return drawing_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void paint_table(QPainter& painter) const;

    std::optional<Drawing> drawing_;
    QStringList rows_;
    QTimer animation_;
};

/// With a tab for each comma that is not in quotes.
QString csv_with_tabs(QString csv);

} // namespace lw
