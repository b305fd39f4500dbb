plugins { id("ablej.java") version "0.1.0" apply false }

subprojects {
    apply(plugin = "java-library")
    apply(plugin = "ablej.java")
    tasks.withType<JavaCompile>().configureEach { options.release = 17 }

    dependencies {
        "compileOnly"("org.projectlombok:lombok:1.18.24")
        "annotationProcessor"("org.projectlombok:lombok:1.18.24")
        "testImplementation"("junit:junit:4.13.2")
    }
}

project(":store").dependencies {
    "api"(project(":domain"))
    "implementation"("com.h2database:h2:2.1.214")
}
project(":web").dependencies { "implementation"(project(":store")) }
