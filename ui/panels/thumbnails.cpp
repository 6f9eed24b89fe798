#include "ui/panels/thumbnails.h"

#include "core/drawing/scene.h"
#include "ui/canvas/paint.h"

#include <QtConcurrentRun>

namespace lw {
namespace {

QFuture<QImage> paint_row(const std::shared_ptr<const Study>& study, int row, const Palette& palette,
                          double density) {
    return QtConcurrent::run([=] {
        const Vec2 size{1.0 * Thumbnails::size.width(), 1.0 * Thumbnails::size.height()};
        return to_image(thumbnail(*study, study->solution.linkages[row], size, palette),
                        Thumbnails::size * density);
    });
}

} // namespace

void Thumbnails::start(std::shared_ptr<const Study> study, int first, int last, const Palette& palette,
                       double density) {
    for (auto& [row, picture] : pictures_) {
        picture.cancel();
    }
    pictures_.clear();
    study_ = std::move(study);
    palette_ = palette;
    density_ = density;
    for (int row = std::max(first, 0);
         row <= std::min(last, static_cast<int>(study_->solution.linkages.size()) - 1); ++row) {
        pictures_[row] = paint_row(study_, row, palette, density);
    }
}

QImage Thumbnails::picture(int row, const Palette& palette, double density) {
    if (palette != palette_ || density != density_) {
        start(study_, row, row, palette, density);
    }
    if (!pictures_.contains(row)) {
        pictures_[row] = paint_row(study_, row, palette, density);
    }
    return pictures_[row].result();
}

} // namespace lw
