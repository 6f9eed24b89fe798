#pragma once

#include "ui/document/document.h"

#include <QDialog>

class QTableWidget;

namespace lw {

/// The chosen linkage and the pinned ones side by side, all measured on the task as it is now.
class CompareDialog : public QDialog {
    Q_OBJECT

public:
    CompareDialog(Document& document, QWidget* parent);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void show_study();
    QWidget* head_of(const std::optional<Linkage>& linkage, std::optional<std::size_t> pin);

    Document& document_;
    QTableWidget* table_;
};

} // namespace lw
