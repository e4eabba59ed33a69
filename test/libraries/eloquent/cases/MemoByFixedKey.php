<?php

namespace App\Cases;

use App\Models\Book;
use App\Models\Setting;

class MemoByFixedKey
{
    private array $settings = [];

    public function run()
    {
        return Book::all()->map(fn ($book) => $book->title . ' in ' . $this->setting('currency'));
    }

    private function setting(string $name)
    {
        return $this->settings[$name] ??= Setting::find($name)->content;
    }
}
