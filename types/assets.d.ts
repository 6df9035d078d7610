// Types for what a design may import besides code: CSS, CSS modules, fonts and images.
/// <reference types="vite/client" />
