#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace lw {

/// The sentence over the canvas: what the chosen linkage does, or why there is none.
///
/// Its height is fixed, or the canvas would shift under a drag whenever the sentence changed.
class VerdictBanner : public QWidget {
    Q_OBJECT

public:
    explicit VerdictBanner(const Document& document);

    QSize sizeHint() const override { return {0, 2 * fontMetrics().height() + 8}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    enum class Severity { Neutral, Good, Bad };

    void show_study();

    const Document& document_;
    QString sentence_;
    Severity severity_ = Severity::Neutral;
};

} // namespace lw
