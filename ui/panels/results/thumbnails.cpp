#include "ui/panels/results/thumbnails.h"

#include "core/io/import/rows.h"
#include "core/views/scene.h"
#include "render/paint.h"

namespace lw {

void Thumbnails::prepare(const Look& look, int row) {
    Row& entry = rows_[row];
    if (entry.look == look || is_running(entry.painting)) {
        return;
    }
    entry.last = entry.look.study ? entry.painting.get() : QImage();
    entry.look = look;
    entry.age.start();
    since_start_.start();
    entry.painting = worker_.run([look, row] {
        const Vec2 pixels{1.0 * size.width(), 1.0 * size.height()};
        return to_image(thumbnail(*look.study, look.study->solution.linkages[row], pixels, look.palette),
                        size * look.density);
    });
}

Thumbnails::Picture Thumbnails::picture(const Look& look, int row, bool preview) {
    constexpr int stale_ms = 160;
    Row& entry = rows_[row];
    if (preview && entry.look.study && entry.look != look) {
        // A few at a time, or they would take the cores from the solver and the canvas.
        if (entry.age.hasExpired(stale_ms) && since_start_.hasExpired(stale_ms / 8)) {
            prepare(look, row);
        }
    } else {
        prepare(look, row);
    }
    if (preview && !is_running(entry.painting)) {
        return {entry.painting.get(), entry.look == look};
    }
    if (preview && !entry.last.isNull()) {
        return {entry.last, false};
    }
    entry.painting.wait();
    prepare(look, row);
    return {entry.painting.get()};
}

} // namespace lw
