#pragma once

#include "ui/document/document.h"

#include <QComboBox>

namespace lw {

/// The one control for how many links a planar task may use. It hides itself for any other task.
class LinksChooser : public QComboBox {
    Q_OBJECT

public:
    LinksChooser(Document& document, QWidget* parent);

private:
    void show_design();

    Document& document_;
};

} // namespace lw
