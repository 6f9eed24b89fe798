#include "ui/start/gallery.h"

#include "core/drawing/scene.h"
#include "ui/canvas/paint.h"
#include "ui/document/examples.h"
#include "ui/qt_text.h"
#include "ui/start/gallery.h"
#include "ui/style/theme.h"
#include "ui/workspaces/task_kinds.h"

#include <QEvent>
#include <QtConcurrentMap>

namespace lw {

namespace {

constexpr QSize picture_size{176, 120};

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
    setIconSize(picture_size);
    setGridSize(picture_size + QSize(28, 3 * fontMetrics().height() + 8));
    QPixmap blank(picture_size);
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
    connect(&painting_, &QFutureWatcherBase::resultReadyAt, this, [this](int row) {
        const QPixmap picture = QPixmap::fromImage(painting_.resultAt(row));
        QIcon icon(picture);
        icon.addPixmap(picture, QIcon::Selected);
        item(row)->setIcon(icon);
    });
}

Gallery::~Gallery() {
    painting_.cancel();
    painting_.waitForFinished();
}

void Gallery::paint_pictures() {
    painting_.cancel();
    painting_.setFuture(
        QtConcurrent::mapped(std::vector(designs_), [palette = current_palette(),
                                                     density = devicePixelRatioF()](const Design& design) {
            const Study found = study(design, {.hurried = true, .threads = 1});
            QImage image =
                found.motion
                    ? to_image(thumbnail(found, *found.motion,
                                         {1.0 * picture_size.width(), 1.0 * picture_size.height()}, palette),
                               picture_size * density)
                    : QImage();
            image.setDevicePixelRatio(density);
            return image;
        }));
}

void Gallery::showEvent(QShowEvent* event) {
    QListWidget::showEvent(event);
    if (painting_.isCanceled()) {
        paint_pictures();
    }
}

/// The cores are for the design that was opened.
void Gallery::hideEvent(QHideEvent* event) {
    QListWidget::hideEvent(event);
    if (painting_.isRunning()) {
        painting_.cancel();
    }
}

void Gallery::changeEvent(QEvent* event) {
    QListWidget::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        isVisible() ? paint_pictures() : painting_.cancel();
    }
}

} // namespace lw
