#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace lw {

/// The overlay switches and the transmission limit. Its `actions()` are the switches, for the View menu.
class ViewPanel : public QWidget {
    Q_OBJECT

public:
    explicit ViewPanel(Document& document);

    void show_overlays(const Overlays& overlays);

signals:
    void overlays_changed(const lw::Overlays& overlays);

private:
    struct Toggle {
        bool Overlays::*flag;
        QAction* action;
    };

    Overlays overlays_;
    std::vector<Toggle> toggles_;
};

} // namespace lw
