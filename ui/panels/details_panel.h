#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QTableWidget;

namespace lw {

/// The chosen linkage's dimensions and ranges.
class DetailsPanel : public QWidget {
    Q_OBJECT

public:
    explicit DetailsPanel(const Document& document);

private:
    void show_study();

    const Document& document_;
    QTableWidget* table_;
};

} // namespace lw
