pluginManagement {
    // Where `plugins/publish` wrote ablej.
    repositories { maven(file(providers.environmentVariable("ABLEJ_REPOSITORY").get())) }
}
dependencyResolutionManagement { repositories { mavenCentral() } }

rootProject.name = "bookings"
include("domain", "store", "web")
