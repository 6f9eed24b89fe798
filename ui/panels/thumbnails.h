#pragma once

#include "core/drawing/palette.h"
#include "core/synthesis/solve.h"

#include <QFuture>
#include <QImage>

#include <map>

namespace lw {

/// The pictures of a study's linkages. Those in view are painted on another core while this one paints the
/// canvas, and the rest only when they are scrolled to.
class Thumbnails {
public:
    static constexpr QSize size{92, 66};

    /// Forgets the old pictures, and starts on rows `first` to `last` of this study.
    void start(std::shared_ptr<const Study> study, int first, int last, const Palette& palette,
               double density);

    QImage picture(int row, const Palette& palette, double density);

private:
    std::shared_ptr<const Study> study_;
    Palette palette_ = light_palette;
    double density_ = 1;
    std::map<int, QFuture<QImage>> pictures_;
};

} // namespace lw
