#include "render/formats.h"

#include "core/text/text.h"
#include "render/paint.h"
#include "render/qt_text.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

#include <cgif.h>

#include <unordered_map>

namespace lw {
namespace {

/// The commonest colours that differ visibly. Flat fills so stay exact, and the rest goes to their blends.
QList<QRgb> palette_of(const std::vector<QImage>& images) {
    constexpr qsizetype most = 255; // one index is left for "unchanged"
    std::unordered_map<QRgb, int> counts;
    for (const QImage& image : images) {
        for (const QRgb colour : std::span(reinterpret_cast<const QRgb*>(image.constBits()),
                                           static_cast<std::size_t>(image.sizeInBytes() / 4))) {
            ++counts[colour];
        }
    }
    std::vector<std::pair<QRgb, int>> ranked(counts.begin(), counts.end());
    std::sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) {
        return a.second != b.second ? a.second > b.second : a.first < b.first;
    });
    QList<QRgb> palette;
    for (int apart = 6; palette.empty() || palette.size() > most; apart += apart / 3) {
        palette.clear();
        for (auto entry = ranked.begin(); entry != ranked.end() && palette.size() <= most; ++entry) {
            const QRgb colour = entry->first;
            if (std::none_of(palette.begin(), palette.end(), [&](QRgb kept) {
                    return std::abs(qRed(kept) - qRed(colour)) + std::abs(qGreen(kept) - qGreen(colour)) +
                               std::abs(qBlue(kept) - qBlue(colour)) <
                           apart;
                })) {
                palette.push_back(colour);
            }
        }
    }
    return palette;
}

std::vector<std::uint8_t> indices_of(const QImage& image, const QList<QRgb>& palette) {
    const QImage indexed = image.convertToFormat(QImage::Format_Indexed8, palette);
    if (indexed.isNull()) {
        throw std::bad_alloc();
    }
    std::vector<std::uint8_t> indices;
    indices.reserve(static_cast<std::size_t>(indexed.sizeInBytes()));
    for (int row = 0; row < indexed.height(); ++row) {
        indices.insert(indices.end(), indexed.constScanLine(row),
                       indexed.constScanLine(row) + indexed.width());
    }
    return indices;
}

/// The GIF library does not check that it gets the memory that it asks for, so that is tried first.
void check_room_for_gif(QSize size) {
    constexpr std::size_t bytes_per_pixel = 12;
    constexpr std::size_t for_its_tables = 8'000'000;
    void* volatile room = ::operator new(for_its_tables + bytes_per_pixel * size.width() * size.height());
    ::operator delete(room);
}

} // namespace

std::string to_png(const Drawing& drawing, QSize size) {
    QImage image = to_image(drawing, size);
    const auto per_metre = static_cast<int>(
        std::lround(1000 * size.width() / (drawing.page.size().x * drawing.millimetres_per_unit)));
    image.setDotsPerMeterX(per_metre);
    image.setDotsPerMeterY(per_metre);
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (!image.save(&buffer, "PNG")) {
        throw std::bad_alloc();
    }
    return buffer.data().toStdString();
}

QSize pdf_pages_for(const Drawing& drawing, int sheets) {
    constexpr double longest_side = 5000; // mm; readers refuse pages over 14,400 points, which is 5080
    const Vec2 pages = drawing.millimetres_per_unit / longest_side * drawing.page.size();
    const auto count = [](double side) { return static_cast<int>(std::clamp(std::ceil(side), 1.0, 1e4)); };
    return {sheets * count(pages.x / sheets), count(pages.y)};
}

bool paint_page(QPagedPaintDevice& device, const Drawing& drawing) {
    QPainter painter;
    if (!painter.begin(&device)) {
        return false;
    }
    const Vec2 size = drawing.millimetres_per_unit * device.logicalDpiX() / 25.4 * drawing.page.size();
    QRectF target(0, 0, size.x, size.y);
    target.moveCenter(QRectF(0, 0, device.width(), device.height()).center());
    paint(painter, drawing, target);
    return painter.end();
}

std::string to_pdf(const Drawing& drawing, int sheets) {
    constexpr int most_pages = 100;
    const QSize pages = pdf_pages_for(drawing, sheets);
    const Vec2 whole = drawing.millimetres_per_unit * drawing.page.size();
    if (pages.width() * pages.height() > most_pages) {
        throw std::runtime_error(
            QObject::tr("at full size this would take more than %1 pages of 5 m: export DXF or SVG instead")
                .arg(most_pages)
                .toStdString());
    }
    const auto paint_pages = [&](QPagedPaintDevice& device) {
        if (pages == QSize(1, 1)) {
            return paint_page(device, drawing);
        }
        QPainter painter;
        bool sound = painter.begin(&device);
        const Vec2 size = device.logicalDpiX() / 25.4 * whole;
        for (int page = 0; sound && page < pages.width() * pages.height(); ++page) {
            const int row = page / pages.width();
            sound = page == 0 || device.newPage();
            paint(painter, drawing,
                  {-size.x * (page % pages.width()) / pages.width(), -size.y * row / pages.height(), size.x,
                   size.y});
        }
        return sound && painter.end();
    };
    return to_pdf({whole.x / pages.width(), whole.y / pages.height()}, drawing.title, paint_pages);
}

std::string to_pdf(Vec2 size, const std::string& title,
                   const std::function<bool(QPagedPaintDevice&)>& paint_pages) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QHashSeed::setDeterministicGlobalSeed(); // the writer lists its fonts in the order of a hash
    QPdfWriter writer(&buffer);
    writer.setCreator("Linkwright");
    writer.setTitle(qt(one_line(title)));
    writer.setResolution(720);
    writer.setPageLayout(
        {QPageSize({size.x, size.y}, QPageSize::Millimeter, "drawing", QPageSize::ExactMatch),
         QPageLayout::Portrait,
         {}});
    if (!paint_pages(writer)) {
        throw std::runtime_error(QObject::tr("a PDF of that size cannot be made").toStdString());
    }
    // Blanked rather than cut, as the file's index counts bytes.
    std::string pdf = buffer.data().toStdString();
    if (const std::size_t date = pdf.find("/CreationDate ("); date != std::string::npos) {
        const std::size_t length = pdf.find(')', date) + 1 - date;
        pdf.replace(date, length, length, ' ');
    }
    return pdf;
}

std::optional<std::string> to_gif(const std::function<Drawing(int frame)>& frame, int frames, QSize size,
                                  const KeepGoing& keep_going) {
    const auto image = [&](int index) { return to_image(frame(index), size); };
    const QList<QRgb> palette = palette_of({image(0), image(frames / 3), image(2 * frames / 3)});
    std::vector<std::uint8_t> channels;
    for (const QRgb colour : palette) {
        for (const int channel : {qRed(colour), qGreen(colour), qBlue(colour)}) {
            channels.push_back(static_cast<std::uint8_t>(channel));
        }
    }
    std::string bytes;
    CGIF_Config config{};
    config.pGlobalPalette = channels.data();
    config.numGlobalPaletteEntries = static_cast<std::uint16_t>(palette.size());
    config.attrFlags = CGIF_ATTR_IS_ANIMATED;
    config.numLoops = CGIF_INFINITE_LOOP;
    config.width = static_cast<std::uint16_t>(size.width());
    config.height = static_cast<std::uint16_t>(size.height());
    config.pContext = &bytes;
    config.pWriteFn = [](void* context, const std::uint8_t* data, std::size_t count) {
        try {
            static_cast<std::string*>(context)->append(reinterpret_cast<const char*>(data), count);
            return 0;
        } catch (const std::bad_alloc&) {
            return -1; // an exception must not pass through the C library
        }
    };
    // Closing encodes the frames that are still queued, so a GIF that is given up needs its room back first.
    const auto close = [size](CGIF* abandoned) {
        try {
            check_room_for_gif(size);
            cgif_close(abandoned);
        } catch (const std::bad_alloc&) {
            return; // its memory is lost, which is better than a crash
        }
    };
    check_room_for_gif(size);
    std::unique_ptr<CGIF, decltype(close)> gif(cgif_newgif(&config), close);
    bool sound = gif != nullptr;
    for (int index = 0; index < frames && sound; ++index) {
        if (keep_going && !keep_going(static_cast<double>(index) / frames)) {
            return std::nullopt;
        }
        std::vector<std::uint8_t> indices = indices_of(image(index), palette);
        CGIF_FrameConfig settings{};
        settings.pImageData = indices.data();
        settings.delay = 100 / gif_frames_per_second;
        settings.genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY | CGIF_FRAME_GEN_USE_DIFF_WINDOW;
        check_room_for_gif(size);
        sound = cgif_addframe(gif.get(), &settings) == CGIF_OK;
    }
    check_room_for_gif(size);
    if (!sound || cgif_close(gif.release()) != CGIF_OK) {
        throw std::bad_alloc(); // nothing else can fail, as it writes to memory
    }
    return bytes;
}

} // namespace lw
