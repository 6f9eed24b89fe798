#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QComboBox;
class QStackedWidget;
class QToolButton;

namespace lw {

class CompareDialog;
class MapView;

/// The linkages as a list or as a map, with the buttons to pin and compare them. A sketch has no linkages to
/// choose from, so its graph takes their place.
class ResultsPanel : public QWidget {
    Q_OBJECT

public:
    explicit ResultsPanel(Document& document);

    MapView& map() const { return *map_; }

private:
    void show_study();

    Document& document_;
    QStackedWidget* views_;
    MapView* map_;
    QWidget* buttons_;
    QComboBox* colouring_;
    QAction* show_map_;
    QAction* pin_;
    QAction* compare_;
    QToolButton* map_button_ = nullptr;
    CompareDialog* dialog_ = nullptr;
};

} // namespace lw
