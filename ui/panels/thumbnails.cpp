#include "ui/panels/thumbnails.h"

#include "core/drawing/scene.h"
#include "ui/canvas/paint.h"

#include <QtConcurrentRun>

namespace lw {

void Thumbnails::prepare(const Look& look, int row) {
    Row& entry = rows_[row];
    if (entry.look == look || !entry.painting.isFinished()) {
        return;
    }
    entry.last = entry.look.study ? entry.painting.result() : QImage();
    entry.look = look;
    entry.age.start();
    since_start_.start();
    entry.painting = QtConcurrent::run([look, row] {
        const Vec2 pixels{1.0 * size.width(), 1.0 * size.height()};
        return to_image(thumbnail(*look.study, look.study->solution.linkages[row], pixels, look.palette),
                        size * look.density);
    });
}

Thumbnails::Picture Thumbnails::picture(const Look& look, int row, bool hurried) {
    constexpr int stale_ms = 160;
    Row& entry = rows_[row];
    if (hurried && entry.look.study && entry.look != look) {
        // A few at a time, or they would take the cores from the solver and the canvas.
        if (entry.age.hasExpired(stale_ms) && since_start_.hasExpired(stale_ms / 8)) {
            prepare(look, row);
        }
    } else {
        prepare(look, row);
    }
    if (hurried && (!entry.last.isNull() || entry.painting.isFinished())) {
        return entry.painting.isFinished() ? Picture{entry.painting.result(), entry.look == look}
                                           : Picture{entry.last, false};
    }
    entry.painting.waitForFinished();
    prepare(look, row);
    return {entry.painting.result()};
}

} // namespace lw
