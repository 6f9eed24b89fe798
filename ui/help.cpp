#include "ui/help.h"

#include <QApplication>
#include <QMessageBox>

namespace lw {

void show_controls(QWidget& parent) {
    struct Control {
        QString gesture;
        QString effect;
    };
    const std::array controls{
        Control{QObject::tr("Drag a pose's dot or ring"), QObject::tr("Move or turn it")},
        Control{QObject::tr("Drag a pivot's ring or diamond"),
                QObject::tr("Move the fixed or the moving pivot")},
        Control{QObject::tr("Drag a link"), QObject::tr("Move the linkage by hand")},
        Control{QObject::tr("Double-click"), QObject::tr("Add a pose, or add a pivot on a pivot curve")},
        Control{QObject::tr("Drag with Ctrl or the middle button; wheel"), QObject::tr("Pan; zoom")},
        Control{QObject::tr("Drag the background; Shift+click; Ctrl+A"),
                QObject::tr("Select by a box; select one more; select all")},
        Control{QObject::tr("Ctrl+J; Ctrl+T; R"), QObject::tr("Duplicate; move, turn or scale; measure")},
        Control{QObject::tr("In space: drag; with Shift; 1 to 4"), QObject::tr("Orbit; pan; standard views")},
        Control{QObject::tr("On a chart: drag; double-click; wheel"),
                QObject::tr("Move a function's point; add one; change its weight")},
        Control{QObject::tr("In a sketch: L, G, P, B"),
                QObject::tr("Draw links; add a ground pivot, pin or slider")},
        Control{QObject::tr("In a sketch: T, D, W"),
                QObject::tr("Add a tracer; choose the driver; add a force")},
        Control{QObject::tr("In a sketch: C, N, E; Ctrl+G"),
                QObject::tr("Add a cylinder, a spring or a gear; let go")},
        Control{QObject::tr("Shift while dragging"), QObject::tr("Switch snapping on or off")},
        Control{QObject::tr("Arrow keys; Delete"), QObject::tr("Move the selection a little; delete it")},
        Control{QObject::tr("Double-click a dimension"), QObject::tr("Type a length in a sketch")},
        Control{QObject::tr("In a table: Ctrl+C, Ctrl+V"), QObject::tr("Copy and paste rows")},
        Control{QObject::tr("Esc"), QObject::tr("Cancel a drag, or leave the tool")},
        Control{QObject::tr("For a path: P, K, G"), QObject::tr("Add points; sketch the path; fix a pivot")},
        Control{QObject::tr("Space"), QObject::tr("Play or pause")},
        Control{QObject::tr("F11; then Up, Down, Esc"),
                QObject::tr("Start presenting; change the linkage; stop")},
    };
    QString rows;
    for (const Control& control : controls) {
        rows += QStringLiteral("<tr><td nowrap><b>%1</b></td><td nowrap>%2</td></tr>")
                    .arg(control.gesture, control.effect);
    }
    QMessageBox(QMessageBox::NoIcon, QObject::tr("Mouse and keys"),
                "<table cellspacing=8>" + rows + "</table>", QMessageBox::Close, &parent)
        .exec();
}

void show_about(QWidget& parent) {
    QMessageBox::about(
        &parent, QObject::tr("About Linkwright"),
        QObject::tr(
            "<h3>Linkwright %1</h3><p>Linkage design.</p><p>The methods come from the work of J. Angeles, "
            "S. Bai and X. Ge. The program links Qt Charts, and so falls under the GNU GPL, version 3.</p>")
            .arg(QApplication::applicationVersion()));
}

} // namespace lw
