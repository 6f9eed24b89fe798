#include "render/paint.h"

#include "core/drawing/outlines.h"
#include "core/math/geometry/angles.h"
#include "core/tasks/fit/fit_task.h"
#include "core/text/errors.h"
#include "core/text/text.h"
#include "render/picture_decoding.h"
#include "render/qt_text.h"

#include <QCoreApplication>
#include <QPaintEngine>
#include <QPainter>
#include <QStaticText>
#include <QThreadStorage>

#include <mutex>
#include <new>

namespace lw {
namespace {

struct Lettering {
    QFont font;
    QStaticText shaped;
    double width = 0;
    double ascent = 0;
};

/// Shaping text costs more than painting it, and most labels are the same from one frame to the next.
/// A font belongs to its thread.
const Lettering& lettering_of(const Text& text, int pixels) {
    constexpr qsizetype most_kept = 500;
    static QThreadStorage<QHash<QString, Lettering>> of_each_thread;
    static std::once_flag registered;
    // Fonts must not outlive the application.
    std::call_once(registered, [] { qAddPostRoutine([] { of_each_thread.localData().clear(); }); });
    QHash<QString, Lettering>& kept = of_each_thread.localData();
    const QString content = qt(one_line(text.content));
    const QString key = QChar(text.bold ? pixels + 1000 : pixels) + content;
    if (const auto found = kept.constFind(key); found != kept.constEnd()) {
        return *found;
    }
    if (kept.size() >= most_kept) {
        kept.clear();
    }
    QFont font(qt(text_family));
    font.setPixelSize(pixels);
    font.setWeight(text.bold ? QFont::DemiBold : QFont::Normal);
    font.setHintingPreference(QFont::PreferVerticalHinting);
    // A font's alternate shapes cannot be searched for in a PDF, but many scripts cannot be read without
    // them.
    if (std::all_of(content.begin(), content.end(),
                    [](QChar letter) { return letter.script() <= QChar::Script_Cyrillic; })) {
        font.setStyleStrategy(QFont::PreferNoShaping);
    }
    QStaticText shaped(content);
    shaped.setTextFormat(Qt::PlainText);
    const QFontMetricsF metrics(font);
    return *kept.insert(key, {font, shaped, metrics.horizontalAdvance(content), metrics.ascent()});
}

/// The picture halved until it is near the width that it is shown at, where bilinear scaling is true to it.
/// The last one is kept, as it is painted on every frame of a drag.
QImage decoded(const ImageData& data, double shown_width) {
    static std::optional<ImageData> source;
    static std::vector<QImage> halvings;
    if (source != data) {
        source = data;
        QImage image;
        try {
            image = decode_picture(data.bytes()).image;
        } catch (const InputError&) {
            image = {}; // the designer was told when the design was opened
        }
        halvings = {image.convertToFormat(image.hasAlphaChannel() ? QImage::Format_ARGB32_Premultiplied
                                                                  : QImage::Format_RGB32)};
    }
    std::size_t level = 0;
    for (; halvings[level].width() > 2 * std::max(shown_width, 16.0) && halvings[level].height() > 1;
         ++level) {
        if (level + 1 == halvings.size()) {
            halvings.push_back(halvings[level].scaled(halvings[level].size() / 2, Qt::IgnoreAspectRatio,
                                                      Qt::SmoothTransformation));
        }
    }
    return halvings[level];
}

/// Points are mapped here in double precision, since Qt's rasteriser would lose a far-off design's digits.
class ShapePainter {
public:
    ShapePainter(QPainter& painter, const Box& page, const QRectF& target)
        : painter_(painter), page_(page), target_(target), scale_(target.width() / page.size().x),
          density_(painter.device()->devicePixelRatioF()),
          raster_(painter.paintEngine()->type() == QPaintEngine::Raster) {}

    void draw(const Path& path, const Style& style) {
        const QPolygonF points = mapped(flatten(path, 0.08 / (scale_ * density_)));
        if (points.boundingRect().isNull()) {
            return; // it would be an error in a PDF
        }
        if (path.closed) {
            use(style);
            painter_.drawPolygon(points);
        } else if (!draw_as_bar(points, style)) {
            use(style);
            draw_polyline(points, style);
        }
    }

    void draw(const Circle& circle, const Style& style) {
        use(style);
        painter_.drawEllipse(mapped(circle.centre), scale_ * circle.radius, scale_ * circle.radius);
    }

    void draw(const Text& text, const Style& style) {
        // Fonts come in whole pixel sizes, so the painter scales the nearest.
        const double size = scale_ * text.size;
        const int whole = std::clamp(static_cast<int>(std::lround(size)), 8, 200);
        const Lettering& lettering = lettering_of(text, whole);
        painter_.save();
        painter_.setFont(lettering.font);
        painter_.setPen(qt(style.fill));
        painter_.translate(mapped(text.anchor));
        painter_.rotate(-degrees(text.angle));
        if (std::abs(size - whole) > 0.01) {
            painter_.scale(size / whole, size / whole);
        }
        const QPointF start(-lettering.width * static_cast<int>(text.align) / 2, whole * capital_height / 2);
        if (raster_) {
            painter_.drawStaticText(start - QPointF(0, lettering.ascent), lettering.shaped);
        } else {
            painter_.drawText(start, lettering.shaped.text());
        }
        painter_.restore();
    }

    void draw(const Picture& picture, const Style& /*style*/) {
        const QRectF place(mapped(Vec2{picture.corner.x, picture.corner.y + picture.size.y}),
                           scale_ * QSizeF(picture.size.x, picture.size.y));
        const QRectF seen = place & target_;
        const QImage image = decoded(picture.image, place.width() * density_);
        if (seen.isEmpty() || image.isNull()) {
            return;
        }
        const QSizeF ratio(image.width() / place.width(), image.height() / place.height());
        painter_.save();
        painter_.setOpacity(picture.opacity);
        painter_.setRenderHint(QPainter::Antialiasing, false);
        painter_.setRenderHint(QPainter::SmoothPixmapTransform);
        painter_.drawImage(
            seen, image,
            QTransform::fromScale(ratio.width(), ratio.height()).mapRect(seen.translated(-place.topLeft())));
        painter_.restore();
    }

private:
    QPointF mapped(Vec2 point) const {
        return target_.topLeft() + scale_ * QPointF(point.x - page_.x.low, page_.y.high - point.y);
    }

    /// Drops the points that would fall on the same pixel as the one before.
    QPolygonF mapped(const Polyline& points) const {
        QPolygonF polygon;
        polygon.reserve(static_cast<qsizetype>(points.size()));
        for (const Vec2& point : points) {
            const QPointF at = mapped(point);
            if (!raster_ || polygon.empty() || &point == &points.back() ||
                (at - polygon.back()).manhattanLength() * density_ > 1) {
                polygon.push_back(at);
            }
        }
        return polygon;
    }

    /// Rounded, as a pen of exactly one pixel takes Qt's fast route.
    double width_of(const Style& style) const { return std::round(1e4 * scale_ * style.width) / 1e4; }

    void use(const Style& style) {
        QPen pen(Qt::NoPen);
        if (style.stroke.visible()) {
            pen = QPen(qt(style.stroke), width_of(style), Qt::SolidLine, Qt::FlatCap, Qt::BevelJoin);
        }
        if (style.stroke.visible() && style.dash != Dash::Solid) {
            pen.setDashPattern({dash_pattern(style.dash).x, dash_pattern(style.dash).y});
        }
        painter_.setPen(pen);
        painter_.setBrush(style.fill.visible() ? QBrush(qt(style.fill)) : QBrush());
    }

    /// A long level or upright hairline is both crisper and quicker as a row of whole pixels.
    bool draw_as_bar(const QPolygonF& points, const Style& style) {
        constexpr double long_line = 100;
        if (!raster_ || points.size() != 2 || style.dash != Dash::Solid || width_of(style) != 1) {
            return false;
        }
        const QRectF box = points.boundingRect();
        if (std::min(box.width(), box.height()) > 0 || std::max(box.width(), box.height()) < long_line) {
            return false;
        }
        painter_.setRenderHint(QPainter::Antialiasing, false);
        painter_.fillRect(
            QRect(QPointF(box.x() - 0.5, box.y() - 0.5).toPoint(), box.size().toSize().expandedTo({1, 1})),
            qt(style.stroke));
        painter_.setRenderHint(QPainter::Antialiasing);
        return true;
    }

    /// The rasteriser's cost grows with a wide stroke's whole extent, so short pieces are quicker.
    void draw_polyline(const QPolygonF& points, const Style& style) {
        const bool in_pieces = raster_ && style.dash == Dash::Solid && width_of(style) * density_ > 1;
        const qsizetype piece = in_pieces ? 16 : points.size();
        for (qsizetype start = 0; start + 1 < points.size(); start += piece) {
            painter_.drawPolyline(points.data() + start,
                                  static_cast<int>(std::min(piece + 2, points.size() - start)));
        }
    }

    QPainter& painter_;
    Box page_;
    QRectF target_;
    double scale_;
    double density_;
    bool raster_;
};

} // namespace

void paint(QPainter& painter, const Drawing& drawing, const QRectF& target) {
    painter.save();
    if (drawing.background.visible()) {
        painter.fillRect(target, qt(drawing.background));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    ShapePainter shapes(painter, drawing.page, target);
    for (const Layer& layer : drawing.layers) {
        for (const Shape& shape : layer.shapes) {
            std::visit([&](const auto& geometry) { shapes.draw(geometry, shape.style); }, shape.geometry);
        }
    }
    painter.restore();
}

QImage to_image(const Drawing& drawing, QSize size) {
    QImage image(size, QImage::Format_RGB32);
    if (image.isNull()) {
        throw std::bad_alloc();
    }
    image.fill(Qt::white);
    QPainter painter(&image);
    paint(painter, drawing, QRectF(QPointF(), size));
    return image;
}

} // namespace lw
