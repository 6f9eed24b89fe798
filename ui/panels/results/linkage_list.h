#pragma once

#include "ui/document/document.h"
#include "ui/panels/results/thumbnails.h"

#include <QWidget>

class QLabel;
class QListWidget;

namespace lw {

/// The ranked linkages as cards with thumbnails. A click chooses one.
class LinkageList : public QWidget {
    Q_OBJECT

public:
    explicit LinkageList(Document& document);

private:
    void show_study();

    Document& document_;
    Thumbnails thumbnails_;
    QLabel* heading_;
    QListWidget* cards_;
};

} // namespace lw
