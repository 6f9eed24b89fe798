#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace lw {

/// A sketch's link–joint graph.
class GraphPanel : public QWidget {
    Q_OBJECT

public:
    explicit GraphPanel(const Document& document);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const Document& document_;
    QWidget* heading_;
};

} // namespace lw
