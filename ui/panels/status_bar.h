#pragma once

#include "ui/document/document.h"

#include <QStatusBar>
#include <QTimer>

class QLabel;

namespace lw {

/// Says why something was refused, else what is under the pointer, else the next step. It also shows a slow
/// solve's progress, and the pointer's coordinates.
class StatusBar : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusBar(Document& document);

    void set_next_step(const QString& text);
    void set_hint(const QString& text);
    void set_coordinates(const QString& text);

    /// Stays for some seconds, whatever the pointer does.
    void announce(const QString& text, bool is_warning = false);

private:
    void show_message();

    QLabel* message_;
    QLabel* coordinates_;
    QString next_step_;
    QString hint_;
    QString announcement_;
    QTimer announcing_;
};

} // namespace lw
