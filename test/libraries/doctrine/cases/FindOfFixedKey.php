<?php

namespace App\Cases;

use App\Entity\Author;
use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;

class FindOfFixedKey
{
    public function run(EntityManagerInterface $em)
    {
        $books = $em->getRepository(Book::class)->findAll();
        $authors = $em->getRepository(Author::class);
        return array_map(fn ($book) => $book->getTitle() . $authors->find(1)->getName(), $books);
    }
}
