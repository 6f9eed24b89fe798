#include "ui/panels/results/graph_panel.h"

#include "core/drawing/mechanism/link_graph.h"
#include "core/text/tr.h"
#include "render/paint.h"
#include "ui/style/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>

namespace lw {

GraphPanel::GraphPanel(const Document& document)
    : document_(document), heading_(make_heading(tr("Links and joints"))) {
    setObjectName("graph");
    setAccessibleName(tr("Link–joint graph"));
    setToolTip(tr("Each dot is a link, and each line a joint. The thick line is the driver."));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(10, 6, 10, 8);
    column->addWidget(heading_);
    column->addStretch();
    connect(&document, &Document::study_changed, this, qOverload<>(&QWidget::update));
}

void GraphPanel::paintEvent(QPaintEvent* /*event*/) {
    const QRect area = rect().adjusted(10, heading_->geometry().bottom() + 7, -10, -8);
    if (const std::optional<Motion>& motion = document_.study().motion; motion && area.isValid()) {
        QPainter painter(this);
        painter.setClipRect(area);
        paint(painter,
              link_graph(motion->mechanism, {1.0 * area.width(), 1.0 * area.height()}, current_palette()),
              area);
    }
}

} // namespace lw
