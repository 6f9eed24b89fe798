#pragma once

#include <QMainWindow>

class QAction;

namespace lw {

class Canvas;
class Document;

/// The canvas alone on the whole screen, with thick lines and large type, worked from the keyboard.
class Presentation : public QObject {
    Q_OBJECT

public:
    /// `stage` holds the canvas and all that stays with it. `put_away` is hidden meanwhile.
    Presentation(QMainWindow& window, Document& document, Canvas& canvas, QWidget& stage,
                 QWidgetList put_away);

    QAction* switch_action() const { return switch_; }

private:
    void present(bool on);

    QMainWindow& window_;
    Canvas& canvas_;
    QWidget& stage_;
    QWidgetList put_away_;
    QAction* switch_;
    QList<QAction*> keys_;
};

} // namespace lw
