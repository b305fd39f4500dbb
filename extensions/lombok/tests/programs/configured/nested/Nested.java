@lombok.Data @lombok.Builder
class Nested {
    int fSize;
    @lombok.experimental.NonFinal String uName;
    @lombok.Singular java.util.List<String> m_tags;
}
