#include "ui/start/gallery.h"

#include "core/text/tr.h"
#include "core/views/scene.h"
#include "render/paint.h"
#include "render/qt_text.h"
#include "ui/document/examples.h"
#include "ui/style/theme.h"
#include "ui/workspaces/task_kinds.h"

#include <QEvent>

namespace lw {

namespace {

constexpr QSize thumbnail_size{176, 120};

QImage picture_of(const Study& found, const Palette& palette, double density) {
    if (!found.motion) {
        return {};
    }
    const Vec2 pixels{1.0 * thumbnail_size.width(), 1.0 * thumbnail_size.height()};
    QImage image = to_image(thumbnail(found, *found.motion, pixels, palette), thumbnail_size * density);
    image.setDevicePixelRatio(density);
    return image;
}

} // namespace

Gallery::Gallery() : designs_(examples()) {
    setObjectName("gallery");
    setAccessibleName(tr("Examples"));
    setViewMode(IconMode);
    setMovement(Static);
    setResizeMode(Adjust);
    setVerticalScrollMode(ScrollPerPixel);
    setFrameShape(NoFrame);
    setWordWrap(true);
    setIconSize(thumbnail_size);
    setGridSize(thumbnail_size + QSize(28, 3 * fontMetrics().height() + 8));
    QPixmap blank(thumbnail_size);
    blank.fill(Qt::transparent);
    for (const Design& design : designs_) {
        auto* item = new QListWidgetItem(blank, qt(design.name), this);
        item->setToolTip(task_kinds()[design.task.index()].name);
        item->setSizeHint(gridSize() - QSize(8, 6));
    }
    const auto pick = [this](const QModelIndex& index) {
        if (isVisible()) {
            emit picked(designs_[index.row()]);
        }
    };
    connect(this, &QListWidget::clicked, this, pick);
    connect(this, &QListWidget::activated, this, pick);
}

Gallery::~Gallery() {
    painting_.request_stop();
}

void Gallery::paint_pictures() {
    painting_.request_stop();
    painting_ = {};
    worker_.post(
        [this, stop = painting_.get_token(), palette = current_palette(), density = devicePixelRatioF()] {
            for (int row = 0; row < std::ssize(designs_); ++row) {
                const Study found = study(designs_[row], {.stop = stop, .preview = true, .threads = 1});
                if (stop.stop_requested()) {
                    return;
                }
                mailbox_.post([this, stop, row, image = picture_of(found, palette, density)] {
                    if (!stop.stop_requested()) {
                        show_picture(row, image);
                    }
                });
            }
        });
}

void Gallery::show_picture(int row, const QImage& image) {
    const QPixmap picture = QPixmap::fromImage(image);
    QIcon icon(picture);
    icon.addPixmap(picture, QIcon::Selected);
    item(row)->setIcon(icon);
    painted_ = row + 1 == count();
}

void Gallery::showEvent(QShowEvent* event) {
    QListWidget::showEvent(event);
    if (!painted_) {
        paint_pictures();
    }
}

/// The cores are for the design that was opened.
void Gallery::hideEvent(QHideEvent* event) {
    QListWidget::hideEvent(event);
    painting_.request_stop();
}

void Gallery::changeEvent(QEvent* event) {
    QListWidget::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        painted_ = false;
        if (isVisible()) {
            paint_pictures();
        }
    }
}

} // namespace lw
